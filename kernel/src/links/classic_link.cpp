#include "links/classic_link.hpp"

namespace ticknet::detail {
namespace {

constexpr double negligible = 0.0001;
constexpr int dice_faces = 10000;

Time from_ms(std::int64_t ms) { return 1ms * std::min(ms, 2 * Time::max().ms()); }

}  // namespace

ClassicLink::ClassicLink(World& world, int index)
    : Link(world, index), loss_(generator(10000, loss_stream)), jitter_(generator(20000, delay_stream)) {}

JavaRandom ClassicLink::generator(std::uint64_t base, RandomStream stream) const {
  if (world().options.seed != 0) return JavaRandom(random_stream(stream).bits());
  return JavaRandom(base + spec().a.node + spec().a.iface + spec().b.node + spec().b.iface);
}

ClassicLink::Transmitter& ClassicLink::caught_up(int side) {
  Transmitter& transmitter = transmitters_[side];
  const std::int64_t now_ms = world().now.ms();
  transmitter.free_at_ms = std::max(transmitter.free_at_ms, now_ms);
  while (transmitter.waiting_bytes > 0 && transmitter.waiting.front().until_ms <= now_ms) {
    transmitter.waiting_bytes -= transmitter.waiting.front().size;
    transmitter.waiting.pop_front();
  }
  return transmitter;
}

void ClassicLink::carry(PacketHandle handle) {
  const int side = world().packets[handle].side;
  const int size = world().packets[handle].packet.size();
  Transmitter& transmitter = caught_up(side);
  const std::int64_t start = transmitter.free_at_ms;
  const bool must_wait = start > world().now.ms();

  const auto& max_queue = world().scenario.max_queue;
  if (must_wait && max_queue && std::ssize(transmitter.waiting) >= *max_queue) {
    const NodeId sender = spec().end(side).node;
    world().print(sender, Output::Source::notice,
                  fmt::format("--> node {} at {} dropping packet due to full queue \n", sender, world().now));
    drop(handle, DropReason::queue_full);
    return;
  }
  if (spec().loss > negligible && loss_.below(dice_faces) <= static_cast<int>(spec().loss * dice_faces)) {
    drop(handle, DropReason::link_error);
    return;
  }

  // The order of these operations is CNSS's, and decides which way a value on a boundary is cut.
  const double transmission = size * 8.0 * 1000.0 / static_cast<double>(spec().rate);
  double extra = 0;
  if (spec().jitter > negligible) {
    extra = static_cast<double>(jitter_.below(dice_faces)) / dice_faces * spec().jitter * transmission;
  }
  const auto busy = static_cast<std::int64_t>(transmission);
  const std::int64_t transit = busy + spec().latency.ms() + static_cast<std::int64_t>(extra);

  transmitter.free_at_ms += busy;
  if (must_wait) {
    transmitter.waiting.push_back({start, size});
    transmitter.waiting_bytes += size;
  }
  ++count(side).received;
  launch(handle, from_ms(start), from_ms(start + busy), from_ms(start + std::max<std::int64_t>(1, transit)));
}

}  // namespace ticknet::detail
