#include <ticknet/ticknet.hpp>

#include <algorithm>
#include <map>

using namespace ticknet;

class DVControl : public ControlAlgorithm {
 public:
  Time initialise(Time now) override {
    triggered_ = parameters().has("triggered");
    poison_reverse_ = parameters().has("preverse");
    expire_ = parameters().has("expire");
    table_[node_id()] = {LOCAL, 0, now};
    if (triggered_) announce();
    return 1s;
  }

  void on_clock_tick(Time now) override {
    announce();
    if (!expire_) return;
    std::erase_if(
        table_, [&](const auto& entry) { return entry.second.metric == infinity && now - entry.second.updated > 3s; });
  }

  void on_receive(Time now, const Packet& packet, int iface) override {
    // An announcement that was sent before the link failed would bring back the routes through that link.
    if (!link(iface).is_up()) return;
    bool changed = false;
    for (PayloadReader in(packet.payload()); !in.at_end();) {
      const NodeId destination = in.i32();
      const int metric = std::min(infinity, in.i32() + cost(iface));
      // If there is no route yet, treat that as a route with metric infinity and no interface.
      const Route old = table_.contains(destination) ? table_[destination] : Route{UNKNOWN, infinity, now};
      const bool from_next_hop = old.iface == iface;
      if (metric < old.metric || (from_next_hop && old.metric < infinity)) {
        table_[destination] = {iface, metric, now};
        changed = changed || metric != old.metric;
      }
    }
    if (changed && triggered_) announce();
  }

  void forward_packet(Time /*now*/, const Packet& packet, int /*iface*/) override {
    const auto found = table_.find(packet.destination());
    send(packet, found != table_.end() && found->second.metric < infinity ? found->second.iface : UNKNOWN);
  }

  void on_link_down(Time /*now*/, int iface) override {
    for (auto& [destination, route] : table_) {
      if (route.iface == iface) route.metric = infinity;
    }
    if (triggered_) announce();
  }

  void on_link_up(Time /*now*/, int /*iface*/) override {
    if (triggered_) announce();
  }

  // The tests read this output, so do not change its format.
  void show_routing_table(Time now) override {
    println("\nRouter {} time {}", node_id(), now);
    for (const auto& [destination, route] : table_) {
      const std::string metric = route.metric == infinity ? "INFINITY" : std::to_string(route.metric);
      println("d {} i {} m {} lu {}", destination, route.iface, metric, route.updated);
    }
  }

 private:
  static constexpr int infinity = 1'000'000;

  struct Route {
    int iface;
    int metric;
    Time updated;
  };

  int cost(int iface) const { return std::max(1, static_cast<int>(100'000'000 / link(iface).bandwidth())); }

  void announce() {
    for (int iface = 0; iface < interface_count(); ++iface) {
      if (!link(iface).is_up()) continue;
      PayloadWriter out;
      for (const auto& [destination, route] : table_) {
        out.i32(destination).i32(poison_reverse_ && route.iface == iface ? infinity : route.metric);
      }
      send(create_control_packet(node_id(), ONEHOP, out.finish()), iface);
    }
  }

  bool triggered_ = false;
  bool poison_reverse_ = false;
  bool expire_ = false;
  std::map<NodeId, Route> table_;  // the routing table: destination -> route
};
TICKNET_ALGORITHM(DVControl)
