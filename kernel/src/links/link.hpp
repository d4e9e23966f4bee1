#pragma once

#include "simulation/world.hpp"

#include <array>
#include <memory>

namespace ticknet::detail {

// What every link model shares. A side is the direction away from that end.
class Link {
 public:
  Link(World& world, int index) : world_(world), spec_(world.scenario.links[index]), index_(index), up_(spec_.up) {}
  Link(const Link&) = delete;
  Link& operator=(const Link&) = delete;
  virtual ~Link() = default;

  const LinkSpec& spec() const { return spec_; }
  bool is_up() const { return up_; }
  std::int64_t rate(int /*side*/) const { return spec_.rate; }
  const LinkCounters& counters(int side) const { return counters_.at(side); }
  std::int64_t queued_bytes(int side) { return accepted_bytes_[side] + waiting_bytes(side); }

  void set_up(bool up);

  // While the nodes run: keeps the packet for the links' turn.
  void accept(const Packet& packet, int side);

  // In the links' turn, for each packet accepted.
  void transmit(PacketHandle handle) {
    const Transit& transit = world_.packets[handle];
    accepted_bytes_[transit.side] -= transit.packet.size();
    carry(handle);
  }

 protected:
  World& world() const { return world_; }
  LinkCounters& count(int side) { return counters_[side]; }

  // Sends the packet on its way: it goes out from `start` to `finish` and reaches the far end at `arrival`.
  void launch(PacketHandle handle, Time start, Time finish, Time arrival);
  void drop(PacketHandle handle, DropReason reason);

  // Keyed by the link's ends, so that adding another link changes nothing here.
  Random random_stream(RandomStream stream) const;

 private:
  virtual void carry(PacketHandle handle) = 0;
  virtual std::int64_t waiting_bytes(int side) = 0;

  PacketEvent event(PacketEvent::Kind kind, const Packet& packet, int side,
                    DropReason reason = DropReason::none) const {
    return {kind, world_.now, packet, spec_.end(side).node, index_, side, reason};
  }

  World& world_;
  const LinkSpec& spec_;
  int index_;
  bool up_;
  std::array<LinkCounters, 2> counters_{};
  std::array<std::int64_t, 2> accepted_bytes_{};
};

// The scenario's timing selects the model.
std::unique_ptr<Link> make_link(World& world, int index);

}  // namespace ticknet::detail
