// A line with a wrong value is kept with a harmless one in its place wherever other lines may refer to it, so that
// one mistake makes one message.
#include "scenario/line_forms.hpp"

#include <array>

namespace ticknet::detail {
namespace {

void read_node(Fields& fields, Scenario& scenario) {
  constexpr int ample_interfaces = 1000;
  NodeSpec node;
  node.line = fields.line();
  const auto id = fields.node("ID");
  node.interfaces = fields.count("INTERFACES").value_or(ample_interfaces);
  node.control = fields.word("CONTROL").value_or(node.control);
  node.application = fields.word("APPLICATION").value_or(node.application);
  while (fields.more()) node.arguments.push_back(fields.word("ARG").value_or(""));
  if (!id) return;
  node.id = *id;
  scenario.nodes.push_back(std::move(node));
}

void read_link(Fields& fields, Scenario& scenario) {
  LinkSpec link;
  link.line = fields.line();
  const auto a = fields.port("the first end");
  const auto b = fields.port("the second end");
  link.rate = fields.take("the rate", parse_rate).value_or(link.rate);
  link.latency = fields.time("the latency").value_or(Time());
  link.loss = fields.take("LOSS", parse_real).value_or(0);
  link.jitter = fields.take("JITTER", parse_real).value_or(0);
  const auto read_state = [&] { link.up = fields.accept("up") || (!fields.accept("down") && link.up); };
  read_state();
  if (fields.more()) read_link_options(fields, scenario, link);
  read_state();
  if (!a || !b) return;
  link.a = *a;
  link.b = *b;
  scenario.links.push_back(link);
}

void read_traceroute(Fields& fields, Scenario& scenario) {
  const auto time = fields.time("the time");
  const auto from = fields.node("FROM");
  const auto to = fields.node("TO");
  if (time && from && to) scenario.events.push_back({*time, Traceroute{*from, *to}, fields.line()});
}

template <bool up>
void read_link_switch(Fields& fields, Scenario& scenario) {
  const auto time = fields.time("the time");
  const auto a = fields.port("the first end");
  const auto b = fields.port("the second end");
  if (time && a && b) scenario.events.push_back({*time, LinkSwitch{*a, *b, up}, fields.line()});
}

template <Dump::Kind kind>
void read_dump(Fields& fields, Scenario& scenario) {
  const auto time = fields.time("the time");
  const bool all = fields.accept("all");
  const auto node = all ? std::nullopt : fields.node("the node");
  if (time && (all || node)) scenario.events.push_back({*time, Dump{kind, node}, fields.line()});
}

}  // namespace

std::span<const LineForm> line_forms() {
  static constexpr auto forms = std::to_array<LineForm>({
      {"node", "node ID INTERFACES CONTROL APPLICATION [ARG...]", read_node},
      {"link", "link A.I B.J RATE LATENCY LOSS JITTER [up|down] [KEY=VALUE...]", read_link},
      {"traceroute", "traceroute TIME FROM TO", read_traceroute},
      {"uplink", "uplink TIME A.I B.J", read_link_switch<true>},
      {"downlink", "downlink TIME A.I B.J", read_link_switch<false>},
      {"setlink", "setlink TIME A.I B.J KEY=VALUE...", read_link_update},
      {"flow", "flow NAME FROM TO AMOUNT START VARIANT [KEY=VALUE...]", read_flow},
      {"processing", "processing all|ID TIME [queue=fifo|lifo] [buffer=SIZE]", read_processing},
      {"dumproutes", "dumproutes TIME all|ID", read_dump<Dump::Kind::routes>, "dumproute"},
      {"dumpappstate", "dumpappstate TIME all|ID", read_dump<Dump::Kind::application_state>},
      {"dumpcontrolstate", "dumpcontrolstate TIME all|ID", read_dump<Dump::Kind::control_state>},
      {"dumppacketstats", "dumppacketstats TIME all|ID", read_dump<Dump::Kind::packet_stats>, "dumppacketsstats"},
      {"expect",
       "expect TIME, then one of\n    reachable all | reachable A B | unreachable A B | loop_free\n"
       "    shortest_paths [cost=bandwidth|latency|hops] | transferred A B SIZE\n"
       "    sent|received|dropped|forwarded all|ID <=|>=|= N [since=TIME]\n"
       "    delivered|retransmitted|window FLOW <=|>=|= N [since=TIME]",
       read_expectation},
  });
  return forms;
}

}  // namespace ticknet::detail
