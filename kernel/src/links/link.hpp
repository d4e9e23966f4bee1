#pragma once

#include "measurement/meters.hpp"
#include "simulation/prefetch.hpp"
#include "simulation/world.hpp"

#include <array>
#include <memory>

namespace ticknet::detail {

// What every link model shares. A side is the direction away from that end.
class alignas(64) Link {
 public:
  Link(World& world, int index)
      : world_(world), spec_(&world.scenario.links[index]), index_(index), up_(spec_->up), ends_{spec_->a, spec_->b} {}
  Link(const Link&) = delete;
  Link& operator=(const Link&) = delete;
  virtual ~Link() = default;

  const LinkSpec& spec() const { return *spec_; }
  bool is_up() const { return up_; }
  const LinkCounters& counters(int side) const { return directions_.at(side).counters; }
  std::int64_t queued_bytes(int side);
  LinkLoad load(int side, Time time);

  void prefetch_side(int side) const {
    prefetch(this);
    prefetch<3>(&directions_[side]);
    prefetch<2>(this + 1);  // what the model adds
  }

  void set_up(bool up);
  void update(const LinkUpdate& update);

  // While the nodes run: keeps the packet for the links' turn.
  void accept(const Packet& packet, int side);

  // In the links' turn, for each packet accepted.
  void transmit(PacketHandle handle) {
    const Transit& transit = world_.packets[handle];
    directions_[transit.side].accepted_bytes -= transit.packet.size();
    carry(handle);
  }

  // At a link_free event that it scheduled.
  virtual void wake(int /*transmitter*/) {}

  // When a packet that it gave an era is due at the far end. False if it turns out to be lost.
  virtual bool complete(PacketHandle /*handle*/) { return true; }

 protected:
  struct Direction {
    LinkCounters counters;
    std::int64_t accepted_bytes = 0;  // in this tick
    QueueMeter queue;
    WireMeter wire;
  };

  World& world() const { return world_; }
  int index() const { return index_; }
  Direction& direction(int side) { return directions_[side]; }

  void announce_wait(PacketHandle handle);
  // The packet goes out from `start` to `finish`, and is due at the far end at `arrival`.
  void announce_transmission(PacketHandle handle, Time start, Time finish, Time arrival) {
    if (world_.packets_observed()) report_transmission(handle, start, finish, arrival);
  }

  void schedule_arrival(PacketHandle handle, int side, Time arrival) {
    world_.schedule(arrival, ends_[1 - side].node, EventKind::arrival, handle, ends_[1 - side].iface);
  }

  void drop(PacketHandle handle, DropReason reason);

  // Keyed by the link's ends, so that adding another link changes nothing here.
  Random random_stream(RandomStream stream, int side = 0) const;

 private:
  virtual void carry(PacketHandle handle) = 0;
  virtual void go_down() {}
  // Brings the meters up to this time.
  virtual void catch_up(int /*side*/, Time /*time*/) {}

  void report_transmission(PacketHandle handle, Time start, Time finish, Time arrival);

  PacketEvent event(PacketEvent::Kind kind, const Packet& packet, int side) const {
    return {kind, world_.now, packet, spec_->end(side).node, index_, side};
  }

  World& world_;
  const LinkSpec* spec_;  // the scenario's, until a setlink
  std::unique_ptr<LinkSpec> updated_;
  int index_;
  bool up_;
  std::array<Port, 2> ends_;  // the spec's, kept near what else a packet needs
  std::array<Direction, 2> directions_{};
};

// The scenario's timing selects the model.
std::unique_ptr<Link> make_link(World& world, int index);

}  // namespace ticknet::detail
