#pragma once

#include "link_cost.hpp"

#include <unordered_map>

namespace ticknet::builtin {

/// Shortest paths as an administrator would set them up: right from time 0, and never changed. It sends nothing.
class StaticRouting : public ControlAlgorithm {
 public:
  static constexpr Description description{.summary = "Fixed shortest paths from time 0; it sends nothing.",
                                           .parameters = "cost bandwidth|latency|hops"};

  Time initialise(Time /*now*/) override {
    cost_ = static_cost_kind(parameters());
    return 0;
  }

  void forward_packet(Time /*now*/, const Packet& packet, int /*iface*/) override {
    // Routes are looked up when first needed, since a whole table for each node of a large network would be huge.
    const auto [route, is_new] = interfaces_.try_emplace(packet.destination());
    if (is_new) route->second = static_way_to(packet.destination(), cost_).iface;
    send(packet, route->second);
  }

  void show_routing_table(Time now) override {
    println("\nRouter {} time {}", node_id(), now);
    for (NodeId destination = 0; destination < node_count(); ++destination) {
      const Way way = static_way_to(destination, cost_);
      if (way.iface != UNKNOWN) println("d {} i {} m {} lu 0", destination, way.iface, way.cost);
    }
  }

 private:
  Cost cost_ = Cost::bandwidth;
  std::unordered_map<NodeId, int> interfaces_;
};

}  // namespace ticknet::builtin
