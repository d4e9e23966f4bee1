#pragma once

#include <ticknet/scenario.hpp>

#include <cstdint>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

namespace ticknet {

/// A valid scenario's network as a graph, with the links as they are at one moment.
class Topology {
 public:
  /// What is behind an interface.
  struct Edge {
    /// An index into the scenario's links, or -1 for none.
    int link = -1;
    int side = 0;
    Port peer;
  };

  using Ways = std::unordered_map<NodeId, Way>;

  /// As it is before any event.
  explicit Topology(const Scenario& scenario);

  /// Applies the event, if it changes a link.
  void apply(const EventSpec& event);

  int node_count() const { return static_cast<int>(edges_.size()); }
  /// By interface.
  std::span<const Edge> edges(NodeId node) const { return edges_.at(node); }
  /// Null unless that interface exists and has a link that is up.
  const Edge* usable_edge(NodeId node, int iface) const;
  const LinkSpec& link(const Edge& edge) const { return links_[edge.link]; }
  /// Latency counts in nanoseconds.
  std::int64_t cost(const Edge& edge, Cost kind) const;

  /// The way to `destination` from each node that has one. With `until`, the search stops once it has that node's,
  /// and so those of all nodes on its path, and `at_least` ways in all. Ties always fall the same way.
  Ways ways_to(NodeId destination, Cost kind, std::optional<NodeId> until = {}, std::size_t at_least = 0) const;

 private:
  std::vector<std::vector<Edge>> edges_;
  std::vector<LinkSpec> links_;
};

/// The scenario's events in the order they run.
std::vector<const EventSpec*> events_in_order(const Scenario& scenario);

}  // namespace ticknet
