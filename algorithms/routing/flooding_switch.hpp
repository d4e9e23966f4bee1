#pragma once

#include <ticknet/ticknet.hpp>

namespace ticknet::builtin {

/// The simplest switch: every packet goes out of every interface but the one it came in on.
/// That reaches every node of a tree. In a network with a loop, the copies multiply until their TTL runs out.
class FloodingSwitch : public ControlAlgorithm {
 public:
  static constexpr Description description{.summary = "Sends every packet on every other interface."};

  void forward_packet(Time now, const Packet& packet, int iface) override {
    if (packet.destination() == node_id()) {
      send(packet, LOCAL);
      note(now, "forwarded a packet locally sent to this node");
      return;
    }
    if (packet.destination() == BROADCAST) {
      Packet copy = packet;
      copy.set_destination(node_id());
      send(copy, LOCAL);
      note(now, "forwarded a local copy of a broadcasted packet");
    }
    pass_on(now, packet, iface);
  }

  void on_receive(Time now, const Packet& /*packet*/, int /*iface*/) override { note(now, "received control packet"); }
  void on_link_up(Time now, int iface) override { note(now, "{} link up", iface); }
  void on_link_down(Time now, int iface) override { note(now, "{} link down", iface); }
  void show_control_state(Time now) override { note(now, "has no state to show"); }
  void show_routing_table(Time now) override { note(now, "has no routing table to show"); }

 protected:
  /// Sends a packet towards the other nodes.
  virtual void pass_on(Time now, const Packet& packet, int came_in_on) {
    int copies = 0;
    for (int out = 0; out < interface_count(); ++out) {
      if (out == came_in_on || !link(out).is_up()) continue;
      send(packet, out);
      ++copies;
    }
    if (copies == 0) send(packet, UNKNOWN);
    note(now, "forwarded {} packet copy(ies)", copies);
  }

 private:
  // CNSS's switch traces in a form of its own.
  template <class... Values>
  void note(Time now, fmt::format_string<Values...> format, Values&&... values) const {
    if (!tracing()) return;
    println("-- trace: flooding switch control:  time {} node {} {}", now, node_id(),
            fmt::format(format, std::forward<Values>(values)...));
  }
};

}  // namespace ticknet::builtin
