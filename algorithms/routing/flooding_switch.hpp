#pragma once

#include <ticknet/ticknet.hpp>

namespace ticknet::builtin {

/// The simplest switch. It floods: it sends each packet on all interfaces, except the interface on which it arrived.
/// In a tree, each node gets one copy. In a network with loops, the copies circulate until their TTL runs out.
class FloodingSwitch : public ControlAlgorithm {
 public:
  static constexpr Description description{.summary = "Sends every packet on every other interface."};

  void forward_packet(Time now, const Packet& packet, int iface) override {
    if (packet.destination() == node_id()) {
      send(packet, LOCAL);
      trace_switch(now, "forwarded a packet locally sent to this node");
      return;
    }
    if (packet.destination() == BROADCAST) {
      Packet copy = packet;
      copy.set_destination(node_id());
      send(copy, LOCAL);
      trace_switch(now, "forwarded a local copy of a broadcasted packet");
    }
    forward_to_neighbours(now, packet, iface);
  }

  void on_receive(Time now, const Packet& /*packet*/, int /*iface*/) override {
    trace_switch(now, "received control packet");
  }
  void on_link_up(Time now, int iface) override { trace_switch(now, "{} link up", iface); }
  void on_link_down(Time now, int iface) override { trace_switch(now, "{} link down", iface); }
  void show_control_state(Time now) override { trace_switch(now, "has no state to show"); }
  void show_routing_table(Time now) override { trace_switch(now, "has no routing table to show"); }

 protected:
  /// Floods the packet. LearningSwitch overrides this function.
  virtual void forward_to_neighbours(Time now, const Packet& packet, int in_iface) {
    int copies = 0;
    for (int out = 0; out < interface_count(); ++out) {
      if (out == in_iface || !link(out).is_up()) continue;
      send(packet, out);
      ++copies;
    }
    if (copies == 0) send(packet, UNKNOWN);
    trace_switch(now, "forwarded {} packet copy(ies)", copies);
  }

 private:
  // Like trace, but in the special format that the switch of CNSS prints.
  template <class... Values>
  void trace_switch(Time now, fmt::format_string<Values...> format, Values&&... values) const {
    if (!tracing()) return;
    println("-- trace: flooding switch control:  time {} node {} {}", now, node_id(),
            fmt::format(format, std::forward<Values>(values)...));
  }
};

}  // namespace ticknet::builtin
