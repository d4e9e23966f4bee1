#include "analysis/expectations/route_judge.hpp"

#include <algorithm>
#include <map>

namespace ticknet {
namespace {

// Where a list of interfaces really leads.
struct Walk {
  std::vector<NodeId> nodes;
  std::int64_t cost = 0;
  std::optional<int> blocked_at;  // the interface whose link is down
};

struct Fault {
  std::string text;
  std::vector<NodeId> path;
};

class RouteJudge {
 public:
  RouteJudge(const RouteClaim& claim, const Topology& topology, const NodeLabels& labels)
      : claim_(claim), topology_(topology), labels_(labels) {}

  std::optional<Fault> fault_in(const Journey& journey) {
    const Walk taken = walk(journey.from, journey.path);
    const bool arrived = journey.arrived && !taken.blocked_at && taken.nodes.back() == journey.to;
    switch (claim_.kind) {
      case RouteClaim::Kind::reachable:
        return arrived ? std::nullopt : std::optional(lost(journey, taken));
      case RouteClaim::Kind::unreachable:
        return arrived ? std::optional(Fault{"arrives: " + spell(taken.nodes), taken.nodes}) : std::nullopt;
      case RouteClaim::Kind::loop_free:
        return journey.loop.empty() ? std::nullopt : std::optional(looping(journey));
      case RouteClaim::Kind::shortest_paths:
        break;
    }
    const Topology::Ways& ways = ways_to(journey.to);
    if (!ways.contains(journey.from)) return std::nullopt;
    if (arrived && taken.cost == ways.at(journey.from).cost) return std::nullopt;
    Fault fault = arrived ? Fault{fmt::format("goes {} at cost {}", spell(taken.nodes), spell(taken.cost)), taken.nodes}
                          : lost(journey, taken);
    std::vector<NodeId> best{journey.from};
    while (best.back() != journey.to)
      best.push_back(topology_.edges(best.back())[ways.at(best.back()).iface].peer.node);
    fault.text +=
        fmt::format("; {}{} costs {}", arrived ? "" : "the path ", spell(best), spell(ways.at(journey.from).cost));
    return fault;
  }

 private:
  Walk walk(NodeId from, const std::vector<int>& path) const {
    Walk walked{{from}};
    for (const int iface : path) {
      const Topology::Edge* edge = topology_.usable_edge(walked.nodes.back(), iface);
      if (edge == nullptr) {
        walked.blocked_at = iface;
        break;
      }
      walked.nodes.push_back(edge->peer.node);
      walked.cost = std::min(walked.cost + topology_.cost(*edge, claim_.cost), Time::max().ns());
    }
    return walked;
  }

  Fault looping(const Journey& journey) const {
    std::vector<NodeId> nodes = walk(journey.from, journey.loop).nodes;
    return {"loops: " + spell(nodes), nodes};
  }

  Fault lost(const Journey& journey, const Walk& taken) const {
    if (!journey.loop.empty()) return looping(journey);
    const std::string& last = labels_[taken.nodes.back()];
    const std::string after = taken.nodes.size() > 1 ? " after " + spell(taken.nodes) : "";
    if (taken.blocked_at) {
      return {fmt::format("is lost{}: {} sends it on interface {}, whose link is down", after, last, *taken.blocked_at),
              taken.nodes};
    }
    const bool expired = std::ssize(taken.nodes) > Packet::initial_ttl;
    return {fmt::format("{} {}{}", expired ? "runs out of TTL at" : "is dropped by", last, after), taken.nodes};
  }

  const Topology::Ways& ways_to(NodeId destination) {
    const auto [known, added] = ways_.try_emplace(destination);
    if (added) known->second = topology_.ways_to(destination, claim_.cost);
    return known->second;
  }

  std::string spell(const std::vector<NodeId>& nodes) const {
    std::string text;
    for (const NodeId node : nodes) text += (text.empty() ? "" : " -> ") + labels_[node];
    return text;
  }

  std::string spell(std::int64_t cost) const {
    return claim_.cost == Cost::latency ? fmt::format("{} ms", Time::from_ns(cost)) : std::to_string(cost);
  }

  const RouteClaim& claim_;
  const Topology& topology_;
  const NodeLabels& labels_;
  std::map<NodeId, Topology::Ways> ways_;
};

}  // namespace

void judge_routes(const RouteClaim& claim, const std::vector<Journey>& journeys, const Topology& topology,
                  const NodeLabels& labels, Verdict& verdict) {
  constexpr int most_examples = 4;
  const auto pairs = pairs_of(claim, topology.node_count());
  const auto is_about = [](const Journey& journey, auto pair) { return pair == std::pair(journey.from, journey.to); };
  if (!std::equal(journeys.begin(), journeys.end(), pairs.begin(), pairs.end(), is_about)) {
    verdict.explanation = "the run reported on other pairs of nodes than it was asked about";
    return;
  }
  RouteJudge judge(claim, topology, labels);
  std::vector<std::string> examples;
  int faults = 0;
  for (const Journey& journey : journeys) {
    const auto fault = judge.fault_in(journey);
    if (!fault || ++faults > most_examples) continue;
    if (faults == 1) verdict.path = fault->path;
    examples.push_back(fmt::format("{} -> {} {}", labels[journey.from], labels[journey.to], fault->text));
  }
  if (faults > most_examples) examples.push_back(fmt::format("and {} more pair(s)", faults - most_examples));
  verdict.explanation = fmt::format("{}", fmt::join(examples, "\n"));
}

}  // namespace ticknet
