#include "networks/graphs.hpp"

#include <algorithm>
#include <set>

namespace ticknet {

Graph ring(int nodes) {
  Graph graph = tree(nodes, 1);
  if (nodes > 2) graph.links.emplace_back(nodes - 1, 0);
  return graph;
}

Graph grid(int rows, int columns) {
  Graph graph{rows * columns};
  for (NodeId node = 0; node < graph.nodes; ++node) {
    if ((node + 1) % columns != 0) graph.links.emplace_back(node, node + 1);
    if (node + columns < graph.nodes) graph.links.emplace_back(node, node + columns);
  }
  return graph;
}

Graph tree(int nodes, int fanout) {
  Graph graph{nodes};
  for (NodeId node = 1; node < nodes; ++node) graph.links.emplace_back((node - 1) / fanout, node);
  return graph;
}

Graph fat_tree(int ports) {
  const int half = ports / 2;
  const NodeId first_edge = ports * half * half;
  const NodeId first_aggregation = first_edge + ports * half;
  const NodeId first_core = first_aggregation + ports * half;
  Graph graph{first_core + half * half};
  for (int index = 0; index < ports * half; ++index) {
    const int place_in_pod = index % half;
    for (int port = 0; port < half; ++port) {
      graph.links.emplace_back(index * half + port, first_edge + index);
      graph.links.emplace_back(first_edge + index, first_aggregation + index - place_in_pod + port);
      graph.links.emplace_back(first_aggregation + index, first_core + place_in_pod * half + port);
    }
  }
  return graph;
}

Graph random_graph(int nodes, int degree, Random& random) {
  std::set<std::pair<NodeId, NodeId>> links;
  for (NodeId node = 1; node < nodes; ++node) links.emplace(random.below(node), node);
  const std::int64_t wanted = static_cast<std::int64_t>(nodes) * std::min(degree, nodes - 1) / 2;
  while (std::ssize(links) < wanted) {
    const NodeId a = random.below(nodes);
    const NodeId b = random.below(nodes);
    if (a != b) links.emplace(std::min(a, b), std::max(a, b));
  }
  return {nodes, {links.begin(), links.end()}};
}

}  // namespace ticknet
