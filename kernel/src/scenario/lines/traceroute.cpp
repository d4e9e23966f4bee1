#include "scenario/lines.hpp"

namespace ticknet::detail {
namespace {

void read_traceroute(Fields& fields, Scenario& scenario) {
  const auto time = fields.time("the time");
  const auto from = fields.node("FROM");
  const auto to = fields.node("TO");
  if (time && from && to) scenario.events.push_back({*time, Traceroute{*from, *to}, fields.line()});
}

void validate_traceroutes(Validation& validation) {
  validation.check_events<Traceroute>([&](const Traceroute& traceroute, int line) {
    validation.require_node(traceroute.from, line);
    const NodeId to = as_address(traceroute.to, validation.node_count());
    if (validation.find_node(to) == nullptr && to != BROADCAST && to != ONEHOP) {
      validation.findings.warning(line, fmt::format("there is no node {}, so this traceroute cannot arrive", to));
    }
  });
}

}  // namespace

ScenarioLine traceroute_line() {
  return {{{"traceroute", "traceroute TIME FROM TO", read_traceroute}}, validate_traceroutes};
}

}  // namespace ticknet::detail
