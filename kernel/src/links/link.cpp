#include "links/link.hpp"

#include "links/classic_link.hpp"
#include "links/exact_link.hpp"

namespace ticknet::detail {

void Link::set_up(bool up) {
  for (Observer* observer : world_.observers) observer->on_link_switch(world_.now, index_, up);
  const bool was_up = std::exchange(up_, up);
  if (!was_up || up) return;
  ++failures_;
  go_down();
}

void Link::update(const LinkUpdate& update) {
  const ExactOptions before = spec_->exact;
  if (!updated_) updated_ = std::make_unique<LinkSpec>(*spec_);
  update.apply_to(*updated_);
  spec_ = updated_.get();
  on_update(before);
}

bool Link::conserves_packets(std::int64_t on_wire) const {
  std::int64_t missing = -on_wire - packets_held();
  std::int64_t lost_while_down = 0;
  for (const Direction& direction : directions_) {
    const LinkCounters& counted = direction.counters;
    missing += counted.sent - counted.received - counted.dropped - counted.lost;
    lost_while_down += counted.cut_off;
  }
  // cut_off also counts the packets that a link refused while it was down, and `sent` does not.
  return missing >= 0 && missing <= lost_while_down;
}

void Link::accept(const Packet& packet, int side) {
  if (world_.packets_observed()) report_send(packet, side);
  if (!up_) return cut_off(packet, side);
  ++directions_[side].counters.sent;
  directions_[side].accepted_bytes += packet.size();
  const PacketHandle handle = world_.packets.add(packet, index_, side);
  world_.outbox.emplace_back() = {static_cast<std::uint32_t>(2 * index_ + side), handle, packet.size()};
}

void Link::cut_off(const Packet& packet, int side) {
  ++directions_[side].counters.cut_off;
  world_.report_drop(packet, DropReason::link_down, spec_->end(side).node, index_, side);
}

void Link::report_send(const Packet& packet, int side) { world_.report(event(PacketEvent::Kind::send, packet, side)); }

void Link::report_queued(PacketHandle handle) {
  const StoredPacket& stored = world_.packets[handle];
  if (world_.packets_observed()) world_.report(event(PacketEvent::Kind::queue, stored.packet, stored.side));
}

void Link::report_transmission(PacketHandle handle, Time start, Time finish, Time arrival) {
  const StoredPacket& stored = world_.packets[handle];
  PacketEvent transmission = event(PacketEvent::Kind::transmit, stored.packet, stored.side);
  transmission.start = start;
  transmission.finish = finish;
  transmission.arrival = arrival;
  world_.report(transmission);
}

void Link::drop(PacketHandle handle, DropReason reason) {
  const StoredPacket stored = world_.packets.take(handle);
  LinkCounters& counters = directions_[stored.side].counters;
  if (reason == DropReason::queue_full) ++counters.dropped;
  if (reason == DropReason::link_error) ++counters.lost;
  if (reason == DropReason::link_down) ++counters.cut_off;
  world_.report_drop(stored.packet, reason, spec_->end(stored.side).node, index_, stored.side);
}

Random Link::random_stream(RandomStream stream, int side) const {
  const auto key = [](Port port) {
    return static_cast<std::uint64_t>(port.node) << 32U | static_cast<unsigned>(port.iface);
  };
  return Random({world_.options.seed, stream, key(spec_->end(side)), key(spec_->end(1 - side))});
}

std::unique_ptr<Link> make_link(World& world, int index) {
  if (world.scenario.timing == Timing::exact) return std::make_unique<ExactLink>(world, index);
  return std::make_unique<ClassicLink>(world, index);
}

}  // namespace ticknet::detail
