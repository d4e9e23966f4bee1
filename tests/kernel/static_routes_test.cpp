#include "harness/check.hpp"
#include "simulation/shortest_paths.hpp"

#include <ticknet/random.hpp>

namespace ticknet::test {
namespace {

// A ring with a few more links. It has ties, one-way rates, links that are down, and a node that nothing can reach.
Scenario network_with_ties(int nodes, Random& random) {
  Scenario scenario;
  for (NodeId id = 0; id <= nodes; ++id) scenario.add_node("StaticRouting", "EmptyApp");
  for (int i = 0; i < nodes + nodes / 4; ++i) {
    const NodeId other = i < nodes ? i + 1 : static_cast<NodeId>(random.integer(0, nodes));
    LinkSpec& link =
        scenario.connect(i % nodes, other % nodes, 100'000'000 / random.integer(1, 3), 1ms * random.integer(0, 2));
    link.exact.reverse_rate = 100'000'000 / random.integer(1, 3);
    link.up = !random.chance(0.05);
  }
  return scenario;
}

// Bellman-Ford, as an independent check. A path's length is its cost, and then its number of links.
std::vector<Way> ways_by_bellman_ford(const Topology& topology, NodeId to, Cost kind) {
  using Path = std::tuple<std::int64_t, int, int>;  // cost, links, first interface
  std::vector<std::optional<Path>> best(topology.node_count());
  best[to] = {0, 0, LOCAL};
  for (bool changed = true; std::exchange(changed, false);) {
    for (NodeId node = 0; node < topology.node_count(); ++node) {
      for (int iface = 0; iface < std::ssize(topology.edges(node)); ++iface) {
        const Topology::Edge* edge = topology.usable_edge(node, iface);
        if (edge == nullptr || !best[edge->peer.node]) continue;
        const auto [cost, links, ignored] = *best[edge->peer.node];
        const Path path{cost + topology.cost(*edge, kind), links + 1, iface};
        if (best[node] && *best[node] <= path) continue;
        best[node] = path;
        changed = true;
      }
    }
  }
  std::vector<Way> ways;
  ways.reserve(best.size());
  for (const auto& path : best) ways.push_back(path ? Way{std::get<0>(*path), std::get<2>(*path)} : Way());
  return ways;
}

}  // namespace

TEST_CASE("static routes are the cheapest, whether they come from a nearby search or from a table") {
  constexpr int nodes = 3000;
  Random random({1});
  const Scenario scenario = network_with_ties(nodes, random);
  const Topology topology(scenario);
  detail::ShortestPaths routes(scenario);
  for (const Cost kind : {Cost::bandwidth, Cost::latency, Cost::hops}) {
    for (const NodeId to : {0, 1234, nodes}) {
      const std::vector<Way> expected = ways_by_bellman_ford(topology, to, kind);
      int wrong = 0;
      for (int step = 0; step <= nodes; ++step) {
        const NodeId from = (to + step) % (nodes + 1);  // the nearest first
        const Way way = routes.way(from, to, kind);
        wrong += way.iface == expected[from].iface && way.cost == expected[from].cost ? 0 : 1;
      }
      CHECK(wrong == 0);
    }
  }
}

TEST_CASE("static routes can use an interface whose number does not fit in a byte") {
  Scenario star;
  star.add_node("StaticRouting", "EmptyApp");
  for (int leaf = 0; leaf < 300; ++leaf) star.connect(0, star.add_node("StaticRouting", "EmptyApp"), 1'000'000, 1ms);
  detail::ShortestPaths routes(star);
  for (const NodeId leaf : {1, 253, 254, 255, 256, 300}) CHECK(routes.first_interface(0, leaf, Cost::hops) == leaf - 1);
  CHECK(routes.first_interface(0, BROADCAST, Cost::hops) == UNKNOWN);
}

}  // namespace ticknet::test
