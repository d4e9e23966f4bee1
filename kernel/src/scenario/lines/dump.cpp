#include "scenario/lines.hpp"

namespace ticknet::detail {
namespace {

template <Dump::Kind kind>
void read_dump(Fields& fields, Scenario& scenario) {
  const auto time = fields.time("the time");
  const bool all = fields.accept("all");
  const auto node = all ? std::nullopt : fields.node("the node");
  if (time && (all || node)) scenario.events.push_back({*time, Dump{kind, node}, fields.line()});
}

void validate_dumps(Validation& validation) {
  validation.check_events<Dump>([&](const Dump& dump, int line) {
    if (dump.node) validation.require_node(*dump.node, line);
  });
}

}  // namespace

ScenarioLine dump_lines() {
  return {{{"dumproutes", "dumproutes TIME all|ID", read_dump<Dump::Kind::routes>, "dumproute"},
           {"dumpappstate", "dumpappstate TIME all|ID", read_dump<Dump::Kind::application_state>},
           {"dumpcontrolstate", "dumpcontrolstate TIME all|ID", read_dump<Dump::Kind::control_state>},
           {"dumppacketstats", "dumppacketstats TIME all|ID", read_dump<Dump::Kind::packet_stats>, "dumppacketsstats"}},
          validate_dumps};
}

}  // namespace ticknet::detail
