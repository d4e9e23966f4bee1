#pragma once

#include "link_cost.hpp"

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
    send(packet, static_interface_to(packet.destination(), cost_kind_));
  }

  void show_routing_table(Time now) override {
    println("\nRouter {} time {}", node_id(), now);
    for (NodeId destination = 0; destination < node_count(); ++destination) {
      const Way path = static_way_to(destination, cost_kind_);
      if (path.iface != UNKNOWN) println("d {} i {} m {} lu 0", destination, path.iface, path.cost);
    }
  }

 private:
  Cost cost_kind_ = Cost::bandwidth;
};

}  // namespace ticknet::builtin
