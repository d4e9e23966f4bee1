#pragma once

#include "link_cost.hpp"
#include "link_state_database.hpp"

#include <optional>

namespace ticknet::builtin {

/// Link-state routing, as in OSPF. Hellos tell a router who its neighbours are. It floods that to everyone, so all hold
/// the same map, and each finds its own shortest paths in it.
///
/// With `parameter cost dynamic`, a link costs its latency plus the queueing delay lately measured on it, as in the
/// ARPANET. Traffic then avoids busy links, which makes them idle, which brings it back: routes oscillate.
class LinkState : public ControlAlgorithm {
 public:
  static constexpr Description description{
      .summary = "Link-state routing: flooded advertisements and Dijkstra.",
      .parameters = "cost bandwidth|latency|hops|dynamic, refresh TIME (1s; 300ms if dynamic)"};

  Time initialise(Time now) override {
    dynamic_ = parameters().text("cost", "") == "dynamic";
    cost_ = dynamic_ ? Cost::latency : static_cost_kind(parameters(), "dynamic, ");
    refresh_ = parameters().time("refresh", dynamic_ ? Time(300ms) : Time(1s));
    if (refresh_ <= 0 || refresh_ > 24h) parameters().reject("refresh", "it must be positive, and at most a day");
    interfaces_.resize(interface_count());
    on_clock_tick(now);
    return refresh_;
  }

  // Nothing is acknowledged, so saying it all again is what makes up for lost packets.
  void on_clock_tick(Time now) override {
    for (int iface = 0; iface < interface_count(); ++iface) {
      Interface& state = interfaces_[iface];
      state.queueing = state.waited / std::max(1, state.packets);
      state.waited = 0;
      state.packets = 0;
      say_hello(iface);
    }
    const auto too_old = [&](const auto& entry) { return now - entry.second.born > max_age(); };
    if (std::erase_if(database_, too_old) > 0) ways_.reset();
    advertise(now);
  }

  void on_receive(Time now, const Packet& packet, int iface) override {
    if (!link(iface).is_up()) return;  // it was on its way when the link failed
    PayloadReader in(packet.payload());
    if (in.u8() == hello) {
      on_hello(now, packet.source(), iface);
      return;
    }
    const Advertisement heard = Advertisement::read(in, now);
    const auto known = database_.find(heard.origin);
    const bool is_news = known == database_.end() || heard.sequence > known->second.sequence;
    if (is_news && now - heard.born <= max_age()) adopt(now, heard, iface);
  }

  void on_link_up(Time /*now*/, int iface) override { say_hello(iface); }

  void on_link_down(Time now, int iface) override {
    interfaces_[iface] = {};
    advertise(now);
  }

  void forward_packet(Time /*now*/, const Packet& packet, int /*iface*/) override {
    const auto way = ways().find(packet.destination());
    const int out = way == ways().end() ? UNKNOWN : way->second.iface;
    if (dynamic_ && out >= 0) measure_queue(out);
    send(packet, out);
  }

  /// Metrics that are times are in nanoseconds.
  void show_routing_table(Time now) override {
    println("\nRouter {} time {}", node_id(), now);
    for (const auto& [router, way] : ways()) {
      println("d {} i {} m {} lu {}", router, way.iface, way.cost, database_.at(router).born);
    }
  }

  void show_control_state(Time now) override {
    for (const auto& [origin, known] : database_) {
      std::string links;
      for (const auto& link : known.links) links += fmt::format(" {}({})", link.neighbour, link.cost);
      log("router {} sequence {} age {} links{}", origin, known.sequence, now - known.born, links);
    }
  }

 private:
  static constexpr int hello = 0;
  static constexpr int advertisement = 1;

  struct Interface {
    std::optional<NodeId> neighbour;
    Time queueing;  // the mean of the last period
    Time waited;    // by this period's packets, in all
    int packets = 0;
  };

  Time max_age() const { return 10 * refresh_; }

  void say_hello(int iface) {
    if (link(iface).is_up()) send(create_control_packet(node_id(), ONEHOP, PayloadWriter().u8(hello).finish()), iface);
  }

  void on_hello(Time now, NodeId neighbour, int iface) {
    if (std::exchange(interfaces_[iface].neighbour, neighbour) == neighbour) return;
    advertise(now);
    // The newcomer may have been cut off from all that we know.
    for (const auto& [origin, known] : database_) {
      if (origin != node_id()) pass_on(now, known, iface);
    }
  }

  void advertise(Time now) {
    Advertisement own{node_id(), ++sequence_, now, {}};
    for (int iface = 0; iface < interface_count(); ++iface) {
      const Interface& state = interfaces_[iface];
      if (state.neighbour)
        own.links.push_back({*state.neighbour, iface, static_cost(link(iface), cost_) + state.queueing.ns()});
    }
    adopt(now, own, LOCAL);
  }

  void adopt(Time now, const Advertisement& news, int came_in_on) {
    Advertisement& known = database_[news.origin];
    if (known.links != news.links) ways_.reset();
    known = news;
    for (int out = 0; out < interface_count(); ++out) {
      if (out != came_in_on && link(out).is_up()) pass_on(now, news, out);
    }
  }

  void pass_on(Time now, const Advertisement& known, int iface) {
    PayloadWriter out;
    known.write(out.u8(advertisement), now);
    send(create_control_packet(node_id(), ONEHOP, out.finish()), iface);
  }

  void measure_queue(int iface) {
    const auto bits = static_cast<double>(8 * link(iface).queued_bytes());
    interfaces_[iface].waited += Time(1s) * (bits / static_cast<double>(link(iface).bandwidth()));
    ++interfaces_[iface].packets;
  }

  // Worked out when next needed, since changes come in bunches.
  const std::map<NodeId, Way>& ways() {
    if (!ways_) ways_ = shortest_ways(database_, node_id());
    return *ways_;
  }

  bool dynamic_ = false;
  Cost cost_ = Cost::bandwidth;
  Time refresh_;
  std::vector<Interface> interfaces_;
  std::int64_t sequence_ = 0;
  LinkStateDatabase database_;
  std::optional<std::map<NodeId, Way>> ways_;
};

}  // namespace ticknet::builtin
