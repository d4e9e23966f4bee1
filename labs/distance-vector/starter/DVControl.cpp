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
    return 1s;
  }

  void on_clock_tick(Time now) override {
    // Announce the table to the neighbours.
  }

  void on_receive(Time now, const Packet& packet, int iface) override {
    trace("heard {} on interface {}", packet, iface);  // shown with --set trace
    // If the link of this interface is down, ignore the announcement.
    // Otherwise read the announcement, and update the table.
  }

  void forward_packet(Time now, const Packet& packet, int iface) override {
    send(packet, UNKNOWN);  // This drops the packet. Use the routing table instead.
  }

  void on_link_down(Time now, int iface) override { trace("interface {} is down", iface); }

  void on_link_up(Time now, int iface) override { trace("interface {} is up", iface); }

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

  bool triggered_ = false;
  bool poison_reverse_ = false;
  bool expire_ = false;
  std::map<NodeId, Route> table_;  // the routing table: destination -> route
};
TICKNET_ALGORITHM(DVControl)
