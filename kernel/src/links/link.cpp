#include "links/link.hpp"

#include "links/classic_link.hpp"

namespace ticknet::detail {

void Link::set_up(bool up) {
  up_ = up;
  for (Observer* observer : world_.observers) observer->on_link_switch(world_.now, index_, up);
}

void Link::accept(const Packet& packet, int side) {
  if (world_.packets_observed()) {
    world_.report(event(PacketEvent::Kind::send, packet, side));
    if (!up_) world_.report(event(PacketEvent::Kind::drop, packet, side, DropReason::link_down));
  }
  if (!up_) return;
  ++counters_[side].sent;
  accepted_bytes_[side] += packet.size();
  world_.outbox.push_back(world_.packets.add(packet, index_, side));
}

void Link::launch(PacketHandle handle, Time start, Time finish, Time arrival) {
  const Transit& transit = world_.packets[handle];
  world_.schedule(arrival, spec_.end(1 - transit.side).node, EventKind::arrival, handle);
  if (!world_.packets_observed()) return;
  PacketEvent transmission = event(PacketEvent::Kind::transmit, transit.packet, transit.side);
  transmission.start = start;
  transmission.finish = finish;
  transmission.arrival = arrival;
  world_.report(transmission);
}

void Link::drop(PacketHandle handle, DropReason reason) {
  const Transit transit = world_.packets.take(handle);
  ++(reason == DropReason::queue_full ? counters_[transit.side].dropped : counters_[transit.side].lost);
  if (world_.packets_observed()) world_.report(event(PacketEvent::Kind::drop, transit.packet, transit.side, reason));
}

Random Link::random_stream(RandomStream stream) const {
  const auto key = [](Port port) {
    return static_cast<std::uint64_t>(port.node) << 32U | static_cast<unsigned>(port.iface);
  };
  return Random({world_.options.seed, stream, key(spec_.a), key(spec_.b)});
}

std::unique_ptr<Link> make_link(World& world, int index) { return std::make_unique<ClassicLink>(world, index); }

}  // namespace ticknet::detail
