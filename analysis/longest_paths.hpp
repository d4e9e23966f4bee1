#pragma once

#include <ticknet/topology.hpp>

namespace ticknet {

/// The worst cases among the cheapest paths between all pairs of nodes, with Cost::bandwidth.
struct LongestPaths {
  /// The most links on such a path. If several paths between two nodes have the lowest cost, all of them count.
  int links = 0;
  std::int64_t cost = 0;
};

/// This takes one search for each node.
LongestPaths longest_paths(const Topology& topology);

}  // namespace ticknet
