#pragma once

#include <ticknet/packet.hpp>
#include <ticknet/random.hpp>

#include <utility>
#include <vector>

namespace ticknet {

/// Connected, with no link from a node to itself and no two links between one pair.
struct Graph {
  int nodes = 0;
  std::vector<std::pair<NodeId, NodeId>> links{};
};

Graph ring(int nodes);
Graph grid(int rows, int columns);
Graph tree(int nodes, int fanout);
/// Al-Fares's data-centre network of switches with an even number of ports: hosts first, then edge, aggregation and
/// core switches.
Graph fat_tree(int ports);
/// A random spanning tree, and random links until the mean degree is reached or no more fit.
Graph random_graph(int nodes, int degree, Random& random);

}  // namespace ticknet
