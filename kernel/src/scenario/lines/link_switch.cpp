#include "scenario/lines.hpp"

namespace ticknet::detail {
namespace {

template <bool up>
void read_link_switch(Fields& fields, Scenario& scenario) {
  const auto time = fields.time("the time");
  const auto a = fields.port("the first end");
  const auto b = fields.port("the second end");
  if (time && a && b) scenario.events.push_back({*time, LinkSwitch{*a, *b, up}, fields.line()});
}

void validate_link_switches(Validation& validation) {
  validation.check_events<LinkSwitch>(
      [&](const LinkSwitch& change, int line) { validation.require_link(change.a, change.b, line); });
}

}  // namespace

ScenarioLine link_switch_lines() {
  return {{{"uplink", "uplink TIME A.I B.J", read_link_switch<true>},
           {"downlink", "downlink TIME A.I B.J", read_link_switch<false>}},
          validate_link_switches};
}

}  // namespace ticknet::detail
