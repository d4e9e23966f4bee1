#pragma once

#include <ticknet/ticknet.hpp>

namespace ticknet::builtin {

/// The control algorithm of a host. It sends the host's own packets on its only interface. It drops packets that are
/// for other nodes, because a host is not a router.
class EndSystemControl : public ControlAlgorithm {
 public:
  static constexpr Description description{.summary = "A host with one interface; it forwards only its own packets.",
                                           .max_interfaces = 1};

  EndSystemControl() : ControlAlgorithm("end system control") {}

  Time initialise(Time /*now*/) override {
    trace("starting");
    return 0;
  }

  void forward_packet(Time /*now*/, const Packet& packet, int iface) override {
    if (packet.destination() == node_id()) {
      send(packet, LOCAL);
      trace("forwarded a packet locally sent to this node");
      return;
    }
    if (packet.destination() == BROADCAST) {
      Packet copy = packet;
      copy.set_destination(node_id());
      send(copy, LOCAL);
      trace("forwarded a local copy of a broadcasted packet");
    }
    if (iface != LOCAL) {
      send(packet, UNKNOWN);
    } else if (interface_count() > 0 && link(0).is_up()) {
      send(packet, 0);
      trace("forwarded a packet sent by this node");
    } else {
      send(packet, UNKNOWN);
      trace("network interface is down");
    }
  }

  void on_receive(Time /*now*/, const Packet& packet, int iface) override {
    trace("received control packet {} received by ifc {}", packet, iface);
  }

  void on_link_up(Time /*now*/, int iface) override { trace("interface {} link up", iface); }
  void on_link_down(Time /*now*/, int iface) override { trace("interface {} link down", iface); }
  void show_control_state(Time /*now*/) override { trace("has no state to show"); }
  void show_routing_table(Time /*now*/) override { trace("has no routing table to show"); }
};

}  // namespace ticknet::builtin
