#include <ticknet/ticknet.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <vector>

using namespace ticknet;

class LSControl : public ControlAlgorithm {
 public:
  Time initialise(Time now) override {
    on_clock_tick(now);
    return 1s;
  }

  void on_clock_tick(Time now) override {
    send_to_all(PayloadWriter().u8(hello).finish(), LOCAL);
    advertise(now);
    std::erase_if(database_, [&](const auto& entry) { return now - entry.second.received > 5s; });
  }

  void on_receive(Time now, const Packet& packet, int iface) override {
    if (!link(iface).is_up()) return;
    PayloadReader in(packet.payload());
    if (in.u8() == hello) {
      if (neighbours_.emplace(iface, packet.source()).second) advertise(now);
      return;
    }
    const NodeId origin = in.i32();
    Advertisement heard{in.i32(), now, {}};
    while (!in.at_end()) heard.links.push_back({in.i32(), in.i32()});
    if (database_.contains(origin) && heard.sequence <= database_[origin].sequence) return;
    database_[origin] = heard;
    send_to_all(packet.payload(), iface);
  }

  void on_link_up(Time /*now*/, int iface) override {
    send(create_control_packet(node_id(), ONEHOP, PayloadWriter().u8(hello).finish()), iface);
  }

  void on_link_down(Time now, int iface) override {
    neighbours_.erase(iface);
    advertise(now);
  }

  void forward_packet(Time /*now*/, const Packet& packet, int /*iface*/) override {
    // Dijkstra's algorithm. `offers` holds the candidate paths: (total cost, router, first interface).
    std::set<std::tuple<int, NodeId, int>> offers{{0, node_id(), LOCAL}};
    for (const auto& [iface, neighbour] : neighbours_) offers.emplace(cost(iface), neighbour, iface);
    std::set<NodeId> settled;
    while (!offers.empty()) {
      const auto [total, router, first] = offers.extract(offers.begin()).value();
      if (router == packet.destination()) {
        send(packet, first);
        return;
      }
      if (!settled.insert(router).second || router == node_id() || !database_.contains(router)) continue;
      for (const Link& next : database_[router].links) offers.emplace(total + next.cost, next.neighbour, first);
    }
    send(packet, UNKNOWN);
  }

  // The tests read this output, so do not change its format.
  void show_control_state(Time now) override {
    std::string origins;
    for (const auto& [origin, known] : database_) origins += " " + std::to_string(origin);
    println("router {} at {} knows{}", node_id(), now, origins);
  }

 private:
  struct Link {
    NodeId neighbour;
    int cost;
  };

  struct Advertisement {
    int sequence;
    Time received;
    std::vector<Link> links;
  };

  int cost(int iface) const { return std::max(1, static_cast<int>(100'000'000 / link(iface).bandwidth())); }

  void send_to_all(const Payload& payload, int except) {
    for (int iface = 0; iface < interface_count(); ++iface) {
      if (iface != except && link(iface).is_up()) send(create_control_packet(node_id(), ONEHOP, payload), iface);
    }
  }

  void advertise(Time now) {
    PayloadWriter out;
    out.u8(advertisement).i32(node_id()).i32(++sequence_);
    for (const auto& [iface, neighbour] : neighbours_) out.i32(neighbour).i32(cost(iface));
    database_[node_id()] = {sequence_, now, {}};
    send_to_all(out.finish(), LOCAL);
  }

  static constexpr int hello = 0;
  static constexpr int advertisement = 1;

  int sequence_ = 0;
  std::map<int, NodeId> neighbours_;          // interface -> the neighbour on that interface
  std::map<NodeId, Advertisement> database_;  // origin -> the newest advertisement from that router
};
TICKNET_ALGORITHM(LSControl)
