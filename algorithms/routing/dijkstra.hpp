#pragma once

#include "advertisement.hpp"

#include <algorithm>
#include <map>
#include <queue>
#include <tuple>
#include <vector>

namespace ticknet::builtin {

/// For each destination, the cost of the shortest path and the interface of its first hop.
using ShortestPaths = std::map<NodeId, Way>;

inline bool advertises_link(const Advertisements& graph, NodeId from, NodeId to) {
  const auto found = graph.find(from);
  if (found == graph.end()) return false;
  const std::vector<Advertisement::Link>& links = found->second.links;
  return std::any_of(links.begin(), links.end(), [&](const auto& link) { return link.neighbour == to; });
}

/// Dijkstra's algorithm: finds the shortest path from `source` to every router that it can reach.
inline ShortestPaths dijkstra(const Advertisements& graph, NodeId source) {
  using Candidate = std::tuple<std::int64_t, NodeId, int>;  // a path: its cost, last router and first interface
  std::priority_queue<Candidate, std::vector<Candidate>, std::greater<>> candidates;  // the cheapest is on top
  candidates.emplace(0, source, LOCAL);

  ShortestPaths paths;
  while (!candidates.empty()) {
    const auto [cost, router, first_hop] = candidates.top();
    candidates.pop();
    if (paths.contains(router)) continue;  // a path that is at least as short was found earlier
    paths[router] = {cost, first_hop};

    for (const Advertisement::Link& link : graph.at(router).links) {
      if (paths.contains(link.neighbour)) continue;
      // Both ends must advertise a link. A router that is cut off cannot tell us that its links have failed.
      if (!advertises_link(graph, link.neighbour, router)) continue;
      candidates.emplace(cost + link.cost, link.neighbour, router == source ? link.iface : first_hop);
    }
  }
  return paths;
}

}  // namespace ticknet::builtin
