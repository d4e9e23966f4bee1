#pragma once

#include <ticknet/ticknet.hpp>

#include <map>

namespace ticknet::builtin {

/// Routing by a race. Each host floods a timestamped packet now and then, and the copy that reaches a router first
/// has come the quickest way, queues included. The router sends that host's traffic back the way the winner came.
class FirstArrival : public ControlAlgorithm {
 public:
  static constexpr Description description{
      .summary = "Routes towards a host by the way its flooded packet came first.",
      .parameters = "announce TIME (3s), hosts_only (only nodes with one interface flood)"};

  Time initialise(Time now) override {
    routes_[node_id()] = {LOCAL, now, now};
    const Time period = parameters().time("announce", 3s);
    if (period <= 0) parameters().reject("announce", "it must be positive");
    if (parameters().has("hosts_only") && interface_count() != 1) return 0;
    on_clock_tick(now);
    return period;
  }

  void on_clock_tick(Time now) override {
    flood(PayloadWriter().i32(node_id()).time(now).finish().padded_to(packet_size - Packet::header_size), LOCAL);
  }

  void on_receive(Time now, const Packet& packet, int iface) override {
    PayloadReader in(packet.payload());
    const NodeId host = in.i32();
    const Time stamp = in.time();
    const auto known = routes_.find(host);
    if (host == node_id() || (known != routes_.end() && stamp <= known->second.stamp)) return;
    routes_[host] = {iface, stamp, now};
    flood(packet.payload(), iface);
  }

  void forward_packet(Time /*now*/, const Packet& packet, int /*iface*/) override {
    const auto route = routes_.find(packet.destination());
    send(packet, route == routes_.end() ? UNKNOWN : route->second.iface);
  }

  /// The metric is how many milliseconds the winning copy took.
  void show_routing_table(Time now) override {
    println("\nRouter {} time {}", node_id(), now);
    for (const auto& [host, route] : routes_) {
      println("d {} i {} m {} lu {}", host, route.iface, route.arrived - route.stamp, route.arrived);
    }
  }

 private:
  static constexpr int packet_size = 64;

  struct Route {
    int iface;
    Time stamp;
    Time arrived;
  };

  void flood(const Payload& announcement, int came_in_on) {
    for (int out = 0; out < interface_count(); ++out) {
      if (out != came_in_on && link(out).is_up()) send(create_control_packet(node_id(), ONEHOP, announcement), out);
    }
  }

  std::map<NodeId, Route> routes_;
};

}  // namespace ticknet::builtin
