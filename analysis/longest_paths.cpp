#include "analysis/longest_paths.hpp"

#include "scenario/path_search.hpp"

namespace ticknet {

LongestPaths longest_paths(const Topology& topology) {
  const detail::IncomingLinks incoming(topology, Cost::bandwidth);
  LongestPaths longest;
  for (NodeId destination = 0; destination < topology.node_count(); ++destination) {
    std::vector<detail::BestPath> paths(topology.node_count());
    std::vector<NodeId> nearest_first;
    detail::search_paths_to(destination, incoming, paths, [&](NodeId node) {
      nearest_first.push_back(node);
      return true;
    });
    std::vector<int> most_links(paths.size());
    for (const NodeId node : nearest_first) {
      for (const auto& [cost, from] : incoming(node)) {
        if (paths[node].cost + cost == paths[from.node].cost)
          most_links[from.node] = std::max(most_links[from.node], most_links[node] + 1);
      }
      longest = {std::max(longest.links, most_links[node]), std::max(longest.cost, paths[node].cost)};
    }
  }
  return longest;
}

}  // namespace ticknet
