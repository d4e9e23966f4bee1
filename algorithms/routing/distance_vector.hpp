#pragma once

#include "link_cost.hpp"

#include <algorithm>
#include <vector>

namespace ticknet::builtin {

/// Bellman-Ford routing, as in RIP. Each router tells its neighbours how far it is from every destination, and sends
/// packets to the neighbour that offers the least. Three parameters add the classic refinements:
///   triggered  announce a change at once, instead of at the next clock tick
///   preverse   poison reverse: never offer a route to the neighbour that it goes through
///   expire     forget a destination that has been unreachable for a while
class DistanceVector : public ControlAlgorithm {
 public:
  static constexpr Description description{.summary = "Distance-vector routing; a link costs 100 Mbps / its rate.",
                                           .parameters = "triggered, preverse, expire"};

  DistanceVector() : ControlAlgorithm("dv control") {}

  Time initialise(Time now) override {
    triggered_ = parameters().has("triggered");
    poison_reverse_ = parameters().has("preverse");
    expire_ = parameters().has("expire");
    trace("starting w/ period / trig. upds / shpr / expire: {},{},{},{}", period, triggered_, poison_reverse_, expire_);
    table_.push_back({node_id(), LOCAL, 0, now});
    if (triggered_) announce();
    return period;
  }

  void on_clock_tick(Time now) override {
    announce();
    if (!expire_) return;
    const auto expired = [&](const Route& route) {
      return route.metric == infinity && now - route.updated > 3 * period;
    };
    if (std::erase_if(table_, expired) > 0) announcements_.clear();
  }

  void on_receive(Time now, const Packet& packet, int iface) override {
    const std::int64_t cost = static_cost(link(iface), Cost::bandwidth);
    bool changed = false;
    PayloadReader in(packet.payload());
    auto route = table_.begin();
    for (int count = in.i32(); count > 0; --count) {
      const NodeId destination = in.i32();
      const auto metric = static_cast<int>(std::min<std::int64_t>(infinity, in.i32() + cost));
      // Announcements are sorted like the table, so the route is nearly always the one after the last.
      if (!is_route_to(route, destination)) route = place_of(destination);
      if (is_route_to(route, destination)) {
        changed |= consider(*route++, iface, metric, now);
      } else if (metric < infinity) {
        route = table_.insert(route, {destination, iface, metric, now}) + 1;
        changed = true;
      }
    }
    if (changed) table_changed();
  }

  void forward_packet(Time /*now*/, const Packet& packet, int /*iface*/) override {
    const auto route = place_of(packet.destination());
    const bool reachable = is_route_to(route, packet.destination()) && route->metric < infinity;
    send(packet, reachable ? route->iface : UNKNOWN);
  }

  void on_link_down(Time /*now*/, int iface) override {
    trace("interface {} link down", iface);
    for (Route& route : table_) {
      if (route.iface == iface) route.metric = infinity;
    }
    table_changed();
  }

  void on_link_up(Time /*now*/, int iface) override {
    trace("interface {} link up", iface);
    if (triggered_) announce();
  }

  void show_routing_table(Time now) override {
    println("\nRouter {} time {}", node_id(), now);
    for (const Route& route : table_) {
      const std::string metric = route.metric == infinity ? "INFINITY" : std::to_string(route.metric);
      println("d {} i {} m {} lu {}", route.destination, route.iface, metric, route.updated);
    }
  }

  void show_control_state(Time /*now*/) override { trace("has no extra state to show"); }

 private:
  static constexpr Time period = 1s;
  static constexpr int infinity = 1'000'000;

  struct Route {
    NodeId destination;
    int iface;
    int metric;
    Time updated;
  };
  using Table = std::vector<Route>;  // sorted by destination

  /// Weighs a neighbour's offer against the route we have. True if the metric changed.
  static bool consider(Route& route, int iface, int metric, Time now) {
    // The neighbour we route through is believed even when its news is bad; any other must offer something better.
    const bool take = route.iface == iface ? metric < infinity || route.metric < infinity : metric < route.metric;
    if (!take) return false;
    route.iface = iface;
    route.updated = now;
    return std::exchange(route.metric, metric) != metric;
  }

  void table_changed() {
    announcements_.clear();
    if (triggered_) announce();
  }

  void announce() {
    announcements_.resize(interface_count());
    for (int iface = 0; iface < interface_count(); ++iface) {
      if (!link(iface).is_up()) continue;
      Payload& announcement = announcements_[poison_reverse_ ? iface : 0];
      if (announcement.empty()) announcement = write_table(poison_reverse_ ? iface : UNKNOWN);
      send(create_control_packet(node_id(), ONEHOP, announcement), iface);
    }
  }

  /// Routes through the poisoned interface go as unreachable.
  Payload write_table(int poisoned) const {
    PayloadWriter out(4 + 8 * table_.size());
    out.i32(std::ssize(table_));
    for (const Route& route : table_) out.i32(route.destination).i32(route.iface == poisoned ? infinity : route.metric);
    return out.finish();
  }

  /// Where the route to this destination is, or would go.
  Table::iterator place_of(NodeId destination) {
    return std::partition_point(table_.begin(), table_.end(),
                                [&](const Route& route) { return route.destination < destination; });
  }

  bool is_route_to(Table::iterator place, NodeId destination) const {
    return place != table_.end() && place->destination == destination;
  }

  bool triggered_ = false;
  bool poison_reverse_ = false;
  bool expire_ = false;
  Table table_;
  std::vector<Payload> announcements_;  // by interface, kept until the table changes
};

}  // namespace ticknet::builtin
