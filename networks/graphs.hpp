#pragma once

#include <ticknet/packet.hpp>
#include <ticknet/random.hpp>

#include <utility>
#include <vector>

namespace ticknet {

/// A connected graph. No link joins a node to itself, and no two links join the same pair of nodes.
struct Graph {
  int nodes = 0;
  std::vector<std::pair<NodeId, NodeId>> links{};
};

Graph ring(int nodes);
Graph grid(int rows, int columns);
Graph tree(int nodes, int fanout);
/// The data-centre network of Al-Fares et al. Its switches have an even number of ports. The hosts get the first ids,
/// and then the edge, aggregation and core switches.
Graph fat_tree(int ports);
/// Starts with a random spanning tree. Then adds random links until the mean degree is reached or the graph is
/// complete.
Graph random_graph(int nodes, int degree, Random& random);

}  // namespace ticknet
