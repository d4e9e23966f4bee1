#pragma once

#include "scenario/path_search.hpp"

#include <ticknet/route_oracle.hpp>

#include <map>
#include <unordered_map>

namespace ticknet::detail {

// The shortest paths for one kind of cost, in the network as it is at the start. Each is computed when it is first
// needed, and is never forgotten. A path is stored in one of two ways:
// - A destination that many nodes need, or a distant node, gets a table with one byte for every node.
// - Other paths are stored hop by hop, so that local traffic in a huge network costs little.
class StaticRoutes {
 public:
  StaticRoutes(const Scenario& scenario, Cost kind);

  Cost kind() const { return kind_; }

  int interface_to(NodeId from, NodeId to) {
    const std::vector<std::uint8_t>& table = destinations_[to].table;
    return table.empty() || table[from] == not_in_table ? find_outside_table(from, to) : table[from] + UNKNOWN;
  }

  // There must be a path.
  std::int64_t cost_to(NodeId from, NodeId to);

 private:
  static constexpr std::uint8_t not_in_table = 255;  // for an interface whose number does not fit in a byte
  static constexpr std::size_t most_table_bytes = std::size_t{512} << 20U;

  struct Destination {
    std::vector<std::uint8_t> table;  // each node's interface, minus UNKNOWN
    std::int64_t nodes_searched = 0;
  };

  static std::uint64_t key_of(NodeId from, NodeId to) {
    return static_cast<std::uint64_t>(to) << 32U | static_cast<std::uint32_t>(from);
  }

  int find_outside_table(NodeId from, NodeId to);
  bool search_nearby(NodeId from, NodeId to);
  void search_everywhere(NodeId from, NodeId to);
  std::vector<BestPath> all_paths_to(NodeId to) const;
  template <class Paths>
  void store_hops(NodeId from, NodeId to, Paths& paths);
  // Returns false if the tables may not grow by this much.
  bool reserve_table_bytes(std::size_t bytes);

  Topology topology_;
  Cost kind_;
  IncomingLinks incoming_;
  std::vector<Destination> destinations_;
  std::unordered_map<std::uint64_t, int> hops_;                  // the interface, by key_of
  std::unordered_map<NodeId, std::vector<std::int64_t>> costs_;  // tables by destination; few runs need them
  std::size_t table_bytes_ = 0;
};

// Serves the downcalls of route_oracle.hpp.
class ShortestPaths final : public RouteOracle {
 public:
  explicit ShortestPaths(const Scenario& scenario) : scenario_(scenario), node_count_(std::ssize(scenario.nodes)) {}

  int first_interface(NodeId from, NodeId to, Cost cost) override {
    if (to < 0 || to >= node_count_) return UNKNOWN;
    return latest_ != nullptr && latest_->kind() == cost ? latest_->interface_to(from, to)
                                                         : switch_cost(from, to, cost);
  }

  Way way(NodeId from, NodeId to, Cost cost) override {
    const int iface = first_interface(from, to, cost);
    return iface == UNKNOWN ? Way() : Way{latest_->cost_to(from, to), iface};
  }

 private:
  // first_interface, for another kind of cost than in the previous call. Most runs use only one kind.
  int switch_cost(NodeId from, NodeId to, Cost cost);

  const Scenario& scenario_;
  std::int64_t node_count_;
  std::map<Cost, StaticRoutes> routes_;
  StaticRoutes* latest_ = nullptr;
};

}  // namespace ticknet::detail
