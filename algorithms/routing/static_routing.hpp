#pragma once

#include "link_cost.hpp"

#include <unordered_map>

namespace ticknet::builtin {

/// Fixed shortest paths, as an administrator would configure them. The routes are ready at time 0 and never change,
/// even if a link fails. No control packets are sent.
class StaticRouting : public ControlAlgorithm {
 public:
  static constexpr Description description{.summary = "Fixed shortest paths from time 0; it sends nothing.",
                                           .parameters = "cost bandwidth|latency|hops"};

  Time initialise(Time /*now*/) override {
    cost_kind_ = read_cost_parameter(parameters());
    return 0;
  }

  void forward_packet(Time /*now*/, const Packet& packet, int /*iface*/) override {
    send(packet, interface_to(packet.destination()));
  }

  void show_routing_table(Time now) override {
    println("\nRouter {} time {}", node_id(), now);
    for (NodeId destination = 0; destination < node_count(); ++destination) {
      const Way path = static_way_to(destination, cost_kind_);
      if (path.iface != UNKNOWN) println("d {} i {} m {} lu 0", destination, path.iface, path.cost);
    }
  }

 private:
  /// A route is added when it is first needed. In a large network, full tables at all nodes would use too much memory.
  int interface_to(NodeId destination) {
    const auto known = forwarding_table_.find(destination);
    if (known != forwarding_table_.end()) return known->second;
    const int iface = static_way_to(destination, cost_kind_).iface;
    forwarding_table_[destination] = iface;
    return iface;
  }

  Cost cost_kind_ = Cost::bandwidth;
  std::unordered_map<NodeId, int> forwarding_table_;  // the interface that leads to each destination
};

}  // namespace ticknet::builtin
