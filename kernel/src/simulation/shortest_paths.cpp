#include "simulation/shortest_paths.hpp"

namespace ticknet::detail {

StaticRoutes::StaticRoutes(const Scenario& scenario, Cost kind)
    : topology_(scenario), kind_(kind), incoming_(topology_, kind), destinations_(scenario.nodes.size()) {}

int StaticRoutes::find_outside_table(NodeId from, NodeId to) {
  if (const auto known = hops_.find(key_of(from, to)); known != hops_.end()) return known->second;
  if (!search_nearby(from, to)) search_everywhere(from, to);
  return interface_to(from, to);
}

template <class Paths>
void StaticRoutes::store_hops(NodeId from, NodeId to, Paths& paths) {
  for (NodeId node = from;;) {
    const int iface = paths[node].iface;
    const bool is_new = hops_.emplace(key_of(node, to), iface).second;
    if (!is_new || iface < 0) return;
    node = topology_.edges(node)[iface].peer.node;
  }
}

// Gives up when the searches from this destination have together visited a noticeable part of the network.
bool StaticRoutes::search_nearby(NodeId from, NodeId to) {
  const std::int64_t most = topology_.node_count() / 64;
  std::int64_t& searched = destinations_[to].nodes_searched;
  std::unordered_map<NodeId, BestPath> paths;
  search_paths_to(to, incoming_, paths, [&](NodeId node) {
    searched += 1 + std::ssize(incoming_(node));
    return searched < most && node != from;
  });
  if (searched >= most) return false;
  store_hops(from, to, paths);
  return true;
}

void StaticRoutes::search_everywhere(NodeId from, NodeId to) {
  const std::vector<BestPath> paths = all_paths_to(to);
  if (!reserve_table_bytes(paths.size())) return store_hops(from, to, paths);
  std::vector<std::uint8_t>& table = destinations_[to].table;
  table.resize(paths.size());
  for (NodeId node = 0; node < std::ssize(paths); ++node) {
    table[node] = static_cast<std::uint8_t>(std::min<int>(paths[node].iface - UNKNOWN, not_in_table));
    if (table[node] == not_in_table) hops_.emplace(key_of(node, to), paths[node].iface);
  }
}

std::vector<BestPath> StaticRoutes::all_paths_to(NodeId to) const {
  std::vector<BestPath> paths(topology_.node_count());
  search_paths_to(to, incoming_, paths, [](NodeId) { return true; });
  return paths;
}

std::int64_t StaticRoutes::cost_to(NodeId from, NodeId to) {
  const std::size_t table_size = destinations_[to].table.size();
  if (table_size > 0 && !costs_.contains(to) && reserve_table_bytes(table_size * sizeof(std::int64_t))) {
    std::vector<std::int64_t>& costs = costs_[to];
    costs.reserve(table_size);
    for (const BestPath& path : all_paths_to(to)) costs.push_back(path.cost);
  }
  if (const auto costs = costs_.find(to); costs != costs_.end()) return costs->second[from];
  std::int64_t cost = 0;
  for (NodeId node = from; node != to;) {
    const Topology::Edge& edge = topology_.edges(node)[interface_to(node, to)];
    cost = std::min(cost + topology_.cost(edge, kind_), Time::max().ns());
    node = edge.peer.node;
  }
  return cost;
}

bool StaticRoutes::reserve_table_bytes(std::size_t bytes) {
  if (table_bytes_ + bytes > most_table_bytes) return false;
  table_bytes_ += bytes;
  return true;
}

int ShortestPaths::switch_cost(NodeId from, NodeId to, Cost cost) {
  latest_ = &routes_.try_emplace(cost, scenario_, cost).first->second;
  return latest_->interface_to(from, to);
}

}  // namespace ticknet::detail
