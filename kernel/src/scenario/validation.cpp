#include "scenario/validation.hpp"

#include "scenario/node_names.hpp"

#include <ticknet/text.hpp>
#include <ticknet/units.hpp>

#include <unordered_map>

namespace ticknet {
namespace detail {
namespace {

class Validator {
 public:
  Validator(const Scenario& scenario, Findings& findings) : scenario_(scenario), findings_(findings) {}

  void check(const Limits& limits) {
    check_size(limits);
    check_nodes();
    for (const LinkSpec& link : scenario_.links) check_link(link);
    for (const FlowSpec& flow : scenario_.flows) check_flow(flow);
    for (const ProcessingSpec& processing : scenario_.processing) check_processing(processing);
    check_settings();
    for (const EventSpec& event : scenario_.events) {
      check_event_time(event.time, event.line);
      std::visit([&](const auto& action) { check_action(action, event.line); }, event.action);
    }
    for (const Expectation& expectation : scenario_.expectations) {
      check_event_time(expectation.time, expectation.line);
      std::visit([&](const auto& claim) { check_claim(claim, expectation); }, expectation.claim);
    }
    // A link line with an error is the likelier cause of a loose interface.
    if (!findings_.any_error()) warn_of_loose_interfaces();
  }

 private:
  void check_size(const Limits& limits) const {
    std::int64_t nodes = 0;
    std::int64_t interfaces = 0;
    for (const NodeSpec& node : scenario_.nodes) {
      interfaces += node.interfaces;
      if (++nodes > limits.nodes || interfaces > limits.interfaces) {
        throw LimitError(fmt::format("{}:{}: {}", scenario_.path, node.line,
                                     limits.exceeded(nodes > limits.nodes ? &Limits::nodes : &Limits::interfaces)));
      }
    }
  }

  void check_nodes() {
    if (scenario_.nodes.empty() && !findings_.any_error()) {
      findings_.error(0, "the scenario has no nodes", "a node looks like: node 0 1 EndSystemControl EmptyApp");
    }
    nodes_.reserve(scenario_.nodes.size());
    for (const NodeSpec& node : scenario_.nodes) {
      const auto [first, added] = nodes_.emplace(node.id, &node);
      if (!added) {
        findings_.error(node.line, fmt::format("node {} is already defined on line {}", node.id, first->second->line),
                        "give each node an id of its own");
      }
      if (node.id < 0 || node.interfaces < 0) findings_.error(node.line, "ids and interface counts cannot be negative");
    }
    for (const NodeSpec& node : scenario_.nodes) {
      if (node.id <= 0 || nodes_.contains(node.id - 1)) continue;
      findings_.error(node.line, fmt::format("there is a node {} but no node {}", node.id, node.id - 1),
                      "ids run from 0 with no gaps");
    }
  }

  const NodeSpec* existing_node(NodeId id, int line) {
    if (const auto found = nodes_.find(id); found != nodes_.end()) return found->second;
    findings_.error(line, fmt::format("there is no node {}", id),
                    nodes_.empty() ? "" : fmt::format("the nodes are 0 to {}", nodes_.size() - 1));
    return nullptr;
  }

  static std::uint64_t key(Port port) {
    return static_cast<std::uint64_t>(port.node) << 32U | static_cast<std::uint32_t>(port.iface);
  }

  void claim_port(Port port, const LinkSpec& link) {
    const NodeSpec* node = existing_node(port.node, link.line);
    if (node == nullptr) return;
    const auto [first, added] = ports_.emplace(key(port), &link);
    if (port.iface < 0 || port.iface >= node->interfaces) {
      std::string has = fmt::format("only interfaces 0 to {}", node->interfaces - 1);
      if (node->interfaces <= 1) has = node->interfaces == 1 ? "only interface 0" : "no interfaces";
      findings_.error(link.line, fmt::format("node {} has {}, so there is no {}", port.node, has, to_string(port)),
                      fmt::format("interfaces count from 0; line {} says how many the node has", node->line));
    } else if (!added) {
      findings_.error(link.line, fmt::format("{} is already used on line {}", to_string(port), first->second->line),
                      "an interface takes one link; give the node another interface");
    }
  }

  void check_link(const LinkSpec& link) {
    claim_port(link.a, link);
    claim_port(link.b, link);
    check_time(link.latency, link.line);
    check_link_values(link, findings_);
    if (!link.name.empty()) claim_name(link_names_, "link", link.name, link.line);
  }

  void claim_name(std::map<std::string_view, int>& names, const char* kind, const std::string& name, int line) {
    if (const auto [first, added] = names.emplace(name, line); !added) {
      findings_.error(line, fmt::format("the {} on line {} is already named {}", kind, first->second, in_quotes(name)));
    }
  }

  void check_settings() {
    if (scenario_.sample <= 0) findings_.error(0, "the sample's length must be positive");
    if (scenario_.max_queue && scenario_.timing == Timing::exact) {
      const auto parameter = scenario_.parameters.find("max_queue");
      findings_.error(parameter == scenario_.parameters.end() ? 0 : parameter->second.line,
                      "max_queue is for classic timing",
                      fmt::format("under exact timing, give each link buffer={}p", *scenario_.max_queue));
    }
  }

  void require_exact_timing(const char* what, int line) {
    if (scenario_.timing != Timing::exact)
      findings_.error(line, fmt::format("{} needs exact timing", what), exact_timing_hint);
  }

  void check_flow(const FlowSpec& flow) {
    require_exact_timing("a flow", flow.line);
    claim_name(flow_names_, "flow", flow.name, flow.line);
    existing_node(flow.from, flow.line);
    existing_node(flow.to, flow.line);
    if (flow.from == flow.to) findings_.error(flow.line, "a flow needs two different nodes");
    if (flow.bytes <= 0) findings_.error(flow.line, "a flow's amount must be positive");
    if (scenario_.timing == Timing::exact) check_event_time(flow.start, flow.line);
  }

  void check_processing(const ProcessingSpec& processing) {
    require_exact_timing("processing", processing.line);
    if (processing.node) existing_node(*processing.node, processing.line);
    if (processing.time < 0) findings_.error(processing.line, "a time cannot be negative");
    if (const auto [first, added] = processed_.emplace(processing.node, processing.line); !added) {
      findings_.error(processing.line, fmt::format("line {} already sets this processing time", first->second));
    }
  }

  void check_time(Time time, int line) {
    if (time < 0) findings_.error(line, "a time cannot be negative");
    if (time % scenario_.tick() != 0) {
      findings_.error(line, fmt::format("{} is not a whole number of milliseconds", spell_time(time)),
                      "classic timing ticks once a millisecond; for finer times, add `parameter timing exact`");
    }
  }

  void check_event_time(Time time, int line) {
    check_time(time, line);
    if (time <= scenario_.last_tick()) return;
    findings_.warning(line, fmt::format("the run stops before this event, at {} ms", scenario_.last_tick()),
                      fmt::format("to reach it, write: parameter stop {}", time));
  }

  void check_action(const Traceroute& traceroute, int line) {
    existing_node(traceroute.from, line);
    const NodeId to = as_address(traceroute.to, nodes_.size());
    if (!nodes_.contains(to) && to != BROADCAST && to != ONEHOP) {
      findings_.warning(line, fmt::format("there is no node {}, so this traceroute cannot arrive", to));
    }
  }

  void check_action(const LinkSwitch& change, int line) { check_link_exists(change.a, change.b, line); }

  void check_action(const LinkUpdate& update, int line) {
    require_exact_timing("setlink", line);
    check_link_exists(update.a, update.b, line);
    LinkSpec updated{.line = line};
    update.apply_to(updated);
    check_link_values(updated, findings_);
  }

  void check_action(const Dump& dump, int line) {
    if (dump.node) existing_node(*dump.node, line);
  }

  void check_claim(const RouteClaim& claim, const Expectation& expectation) {
    if (!claim.pair) return;
    existing_node(claim.pair->first, expectation.line);
    existing_node(claim.pair->second, expectation.line);
  }

  void check_claim(const CountClaim& claim, const Expectation& expectation) {
    if (claim.node) existing_node(*claim.node, expectation.line);
    if (claim.is_about_flow() && !flow_names_.contains(claim.flow)) {
      findings_.error(expectation.line, "there is no flow " + in_quotes(claim.flow));
    }
    if (claim.since && claim.counter == CountClaim::Counter::window) {
      findings_.error(expectation.line, "a window is not a sum, so it takes no since=");
    }
    if (claim.since && *claim.since >= expectation.time) {
      findings_.error(expectation.line, "since= must be earlier than the expectation's own time");
    }
  }

  void check_claim(const TransferClaim& claim, const Expectation& expectation) {
    constexpr std::int64_t largest = 16 << 20;  // every byte is kept, to be compared
    existing_node(claim.from, expectation.line);
    existing_node(claim.to, expectation.line);
    if (claim.bytes > largest) {
      findings_.error(expectation.line, fmt::format("a transfer can be checked up to {}", spell_size(largest)));
    }
  }

  void check_link_exists(Port a, Port b, int line) {
    const auto link_at = [&](Port port) { return ports_.contains(key(port)) ? ports_.at(key(port)) : nullptr; };
    if (link_at(a) != nullptr && link_at(a) == link_at(b) && a != b) return;
    const LinkSpec* near = link_at(a) != nullptr ? link_at(a) : link_at(b);
    findings_.error(line, fmt::format("no link joins {} and {}", to_string(a), to_string(b)),
                    near == nullptr ? "name the two ends as a link line does"
                                    : fmt::format("did you mean {} {}, from line {}?", to_string(near->a),
                                                  to_string(near->b), near->line));
  }

  void warn_of_loose_interfaces() {
    for (const NodeSpec& node : scenario_.nodes) {
      std::vector<int> loose;
      for (int iface = 0; iface < node.interfaces; ++iface) {
        if (!ports_.contains(key({node.id, iface}))) loose.push_back(iface);
      }
      if (loose.empty()) continue;
      const std::string others = loose.size() > 1 ? fmt::format(", and {} more have none", loose.size() - 1) : "";
      findings_.warning(node.line, fmt::format("interface {} of node {} has no link{}", loose[0], node.id, others),
                        "it behaves as a link that is always down");
    }
  }

  const Scenario& scenario_;
  Findings& findings_;
  std::unordered_map<NodeId, const NodeSpec*> nodes_;
  std::unordered_map<std::uint64_t, const LinkSpec*> ports_;
  std::map<std::string_view, int> link_names_;
  std::map<std::string_view, int> flow_names_;
  std::map<std::optional<NodeId>, int> processed_;
};

}  // namespace

void validate(const Scenario& scenario, const Limits& limits, Findings& findings) {
  Validator(scenario, findings).check(limits);
}

}  // namespace detail

Diagnostics validate(const Scenario& scenario, const Limits& limits) {
  detail::Findings findings;
  detail::validate(scenario, limits, findings);
  return std::move(findings).finish(scenario);
}

}  // namespace ticknet
