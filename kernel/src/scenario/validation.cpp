#include "scenario/validation.hpp"

#include "scenario/node_names.hpp"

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
    constexpr double most_jitter = 1000;
    claim_port(link.a, link);
    claim_port(link.b, link);
    check_time(link.latency, link.line);
    check_loss(link.loss, link.line);
    if (link.rate <= 0) findings_.error(link.line, "the rate must be positive");
    if (!(link.jitter >= 0 && link.jitter <= most_jitter)) {
      findings_.error(link.line, fmt::format("JITTER must be from 0 to {}, not {}", most_jitter, link.jitter),
                      "it is a fraction: 0.1 is 10%");
    }
    if (link.rate < 1000 && link.latency >= 9s && link.latency.ms() > link.rate) {
      findings_.warning(link.line,
                        fmt::format("{} bit/s with {} ms looks like rate and latency swapped", link.rate, link.latency),
                        "the rate comes first, then the latency");
    }
  }

  void check_loss(double loss, int line) {
    if (loss >= 0 && loss <= 1) return;
    const bool percentage = loss > 1 && loss <= 100;
    findings_.error(line, fmt::format("LOSS is a fraction from 0 to 1, not {}", loss),
                    percentage ? fmt::format("did you mean {:g} or {}%?", loss / 100, loss) : "0.15 is 15%");
  }

  void check_time(Time time, int line) {
    if (time < 0) findings_.error(line, "a time cannot be negative");
    if (time % scenario_.tick() != 0) {
      findings_.error(line, fmt::format("{} is not a whole number of milliseconds", spell_time(time)),
                      "classic timing ticks once a millisecond");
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
