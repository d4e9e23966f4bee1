// A node runs two algorithms: an application, which sends and receives data, and a control algorithm, which decides
// where packets go. The kernel calls their public *upcalls* when something happens, and they act through their
// protected *downcalls*. An upcall takes no simulated time, so it never waits: it does its work and returns.
#pragma once

#include <ticknet/component.hpp>
#include <ticknet/congestion_control.hpp>
#include <ticknet/flow_downcalls.hpp>
#include <ticknet/packet.hpp>
#include <ticknet/random.hpp>
#include <ticknet/route_oracle.hpp>
#include <ticknet/settings.hpp>
#include <ticknet/time.hpp>
#include <ticknet/traffic_downcalls.hpp>

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>

namespace ticknet {

/// What applications and control algorithms have in common. Derive from one of the two classes below.
class Algorithm : public Component {
 public:
  /// Called once, at time 0. Return how often you want on_clock_tick, such as `1s`, or `0` for never.
  /// Downcalls work from here on, but not yet in the constructor.
  virtual Time initialise(Time /*now*/) { return {}; }

  /// Called once every period that initialise returned.
  virtual void on_clock_tick(Time /*now*/) {}

  /// Called when the time given to set_timeout has passed without a packet arriving for this algorithm.
  virtual void on_timeout(Time /*now*/) {}

  /// Called when the timer that start_timer gave this id goes off.
  virtual void on_timer(Time /*now*/, int /*id*/) {}

 protected:
  /// `name` is what log and trace lines show. Without it they show the class's name.
  explicit Algorithm(std::string name = {}) : Component(std::move(name)) {}

  /// A packet from this node for the application of node `to`. It goes nowhere until you send it.
  Packet create_data_packet(NodeId to, Payload payload = {}) {
    return host().create_packet(PacketType::DATA, node_id(), to, std::move(payload));
  }

  /// Hands a data packet of this node's to its control algorithm, whose forward_packet picks the way out.
  void send(const Packet& packet) { host().send(packet); }

  /// Asks for on_timeout after `delay`. There is one timeout: a new one replaces it, and *any* packet that arrives
  /// for this algorithm cancels it. To retransmit, a timer is what you want.
  void set_timeout(Time delay) { host().set_timeout(delay); }

  /// Asks for on_timer(now, id) after `delay`. Any number of timers can run, each with an id of your choice, and
  /// packets do not disturb them. Starting a timer that is running starts it afresh.
  void start_timer(int id, Time delay) { host().start_timer(id, delay); }

  /// Stops that timer, if it is running.
  void cancel_timer(int id) { host().cancel_timer(id); }
};

/// The program that runs on a node: it makes data packets and receives those addressed to the node.
/// You can ignore the `detail` base classes, which are for TCP and for traffic generators.
class ApplicationAlgorithm : public Algorithm,
                             public detail::FlowDowncalls<ApplicationAlgorithm>,
                             public detail::TrafficDowncalls<ApplicationAlgorithm> {
 public:
  ApplicationAlgorithm() = default;
  /// `name` is what log and trace lines show.
  explicit ApplicationAlgorithm(std::string name) : Algorithm(std::move(name)) {}

  /// Called when a data packet for this node arrives.
  virtual void on_receive(Time /*now*/, const Packet& /*packet*/) {}

  /// Called by the scenario's `dumpappstate` lines. Print whatever shows how things stand.
  virtual void show_state(Time /*now*/) {}

 protected:
  /// The words after the application's name on this node's line of the scenario.
  Settings args() const { return Settings(host().arguments()); }

  /// For a transport protocol's sender: `count` bytes, from `offset` on, of the data that this node's user wants sent.
  /// The stream has no end, and asking again gives the same bytes.
  Payload read_stream(std::int64_t offset, std::int64_t count) const { return host().read_stream(offset, count); }

  /// For its receiver: hands this node's user the next bytes from node `from`. `expect ... transferred` checks them.
  void deliver(NodeId from, const Payload& bytes) { host().deliver(from, bytes.text()); }
};

/// What a control algorithm can see of the link on one of its interfaces.
class LinkView {
 public:
  LinkView(detail::Host& host, int iface) : host_(&host), iface_(iface) {}

  /// A link that is down loses whatever is sent on it. An interface with no link is always down.
  bool is_up() const { return host_->link_is_up(iface_); }
  /// Bits per second, away from this node. Never 0, so you can divide by it.
  std::int64_t bandwidth() const { return host_->link_bandwidth(iface_); }
  /// How long a bit takes to reach the far end.
  Time latency() const { return host_->link_latency(iface_); }
  /// The bytes that wait here for their turn on the link.
  std::int64_t queued_bytes() const { return host_->link_queued_bytes(iface_); }

 private:
  detail::Host* host_;
  int iface_;
};

/// The router or switch inside a node: it forwards packets, and may talk to its peers to learn where to.
/// You can ignore the `detail` base class, which is for experiments that do not run a routing protocol.
class ControlAlgorithm : public Algorithm, public detail::RouteOracleDowncalls<ControlAlgorithm> {
 public:
  ControlAlgorithm() = default;
  /// `name` is what log and trace lines show.
  explicit ControlAlgorithm(std::string name) : Algorithm(std::move(name)) {}

  /// Called when a control packet for this node, or for ONEHOP, arrives on interface `iface`.
  virtual void on_receive(Time /*now*/, const Packet& /*packet*/, int /*iface*/) {}

  /// Called for a packet that must go on: one for another node that came in on `iface`, or one that this node sends,
  /// when `iface` is LOCAL. Answer with send(packet, out), as many times as you want copies. The default drops it.
  virtual void forward_packet(Time /*now*/, const Packet& packet, int /*iface*/) { send(packet, UNKNOWN); }

  /// Called when the scenario brings up the link on `iface`.
  virtual void on_link_up(Time /*now*/, int /*iface*/) {}

  /// Called when the scenario takes down the link on `iface`.
  virtual void on_link_down(Time /*now*/, int /*iface*/) {}

  /// Called by the scenario's `dumpcontrolstate` lines.
  virtual void show_control_state(Time /*now*/) {}

  /// Called by the scenario's `dumproutes` lines.
  virtual void show_routing_table(Time /*now*/) {}

 protected:
  /// The node's interfaces are 0, 1, ..., interface_count() - 1.
  int interface_count() const { return host().interface_count; }

  /// The link on that interface: `link(0).is_up()`.
  LinkView link(int iface) const { return {host(), iface}; }

  /// A packet for the control algorithm of node `to`; with ONEHOP, for whichever neighbour you send it to.
  Packet create_control_packet(NodeId from, NodeId to, Payload payload = {}) {
    return host().create_packet(PacketType::CONTROL, from, to, std::move(payload));
  }

  using Algorithm::send;

  /// Sends a copy of the packet out of an interface. LOCAL delivers one that is for this node; UNKNOWN drops it.
  void send(const Packet& packet, int iface) { host().send(packet, iface); }
};

}  // namespace ticknet
