// The routing table of DistanceVector. Read distance_vector.hpp first: this file only stores routes, and does so fast.
#pragma once

#include <ticknet/ticknet.hpp>

#include <algorithm>
#include <vector>

namespace ticknet::builtin {

class DistanceVectorTable {
 public:
  /// The metric of a destination that is unreachable.
  static constexpr int infinity = 1'000'000;

  struct Route {
    NodeId destination;
    int iface;
    int metric;
    Time updated;
  };

  DistanceVectorTable() = default;
  DistanceVectorTable(const DistanceVectorTable&) = delete;  // next_ would point into the original
  DistanceVectorTable& operator=(const DistanceVectorTable&) = delete;

  /// All routes, sorted by destination.
  const std::vector<Route>& routes() const { return routes_; }

  /// The route to this destination, or null. The pointer is valid until the table changes.
  const Route* find(NodeId destination) {
    // Announcements are sorted like the table. So the wanted route is nearly always the route after the last one found.
    auto route = next_;
    if (!is_route_to(route, destination)) {
      route = search(destination);
      if (!is_route_to(route, destination)) return nullptr;
    }
    next_ = route + 1;
    return &*route;
  }

  /// Adds a route to a destination that is not in the table.
  void add(const Route& route) {
    next_ = routes_.insert(search(route.destination), route) + 1;
    metrics_changed_ = true;
  }

  /// Changes a route that find has returned.
  void update(const Route* found, int iface, int metric, Time now) {
    Route& route = routes_[found - routes_.data()];
    if (route.metric != metric) metrics_changed_ = true;
    route.iface = iface;
    route.metric = metric;
    route.updated = now;
  }

  /// Sets the metric of every route through this interface to infinity.
  void mark_unreachable(int iface) {
    for (Route& route : routes_) {
      if (route.iface == iface) route.metric = infinity;
    }
    metrics_changed_ = true;
  }

  template <class Condition>
  void remove_if(Condition condition) {
    const std::size_t removed = std::erase_if(routes_, condition);
    if (removed > 0) metrics_changed_ = true;
    next_ = routes_.begin();
  }

  /// The table as a payload: the number of routes, and then the destination and metric of each route.
  Payload announcement() { return cached_announcement(0, UNKNOWN); }

  /// The same, but routes through `iface` have the metric infinity.
  Payload poisoned_announcement(int iface) { return cached_announcement(iface + 1, iface); }

 private:
  using Position = std::vector<Route>::iterator;

  /// Binary search for the position where the route to this destination is, or belongs.
  Position search(NodeId destination) {
    return std::partition_point(routes_.begin(), routes_.end(),
                                [&](const Route& route) { return route.destination < destination; });
  }

  bool is_route_to(Position position, NodeId destination) const {
    return position != routes_.end() && position->destination == destination;
  }

  /// Returns a copy, because the next call may move or clear the cache. Copies of a payload share their bytes.
  Payload cached_announcement(std::size_t slot, int poisoned_iface) {
    if (metrics_changed_) announcements_.clear();
    metrics_changed_ = false;
    if (slot >= announcements_.size()) announcements_.resize(slot + 1);
    if (announcements_[slot].empty()) announcements_[slot] = encode(poisoned_iface);
    return announcements_[slot];
  }

  Payload encode(int poisoned_iface) const {
    PayloadWriter out(4 + 8 * routes_.size());
    out.i32(std::ssize(routes_));
    for (const Route& route : routes_) {
      out.i32(route.destination).i32(route.iface == poisoned_iface ? infinity : route.metric);
    }
    return out.finish();
  }

  std::vector<Route> routes_;
  Position next_ = routes_.begin();     // where find looks first
  std::vector<Payload> announcements_;  // most periods change nothing, so a payload is reused until a metric changes
  bool metrics_changed_ = false;
};

}  // namespace ticknet::builtin
