#include "links/classic_link.hpp"

namespace ticknet::detail {
namespace {

constexpr double negligible = 0.0001;
constexpr int dice_faces = 10000;

Time from_ms(std::int64_t ms) { return 1ms * std::min(ms, 2 * Time::max().ms()); }

}  // namespace

ClassicLink::ClassicLink(World& world, int index)
    : Link(world, index),
      rate_(static_cast<double>(spec().rate)),
      latency_ms_(spec().latency.ms()),
      lossy_(spec().loss > negligible),
      jittery_(spec().jitter > negligible),
      loss_(generator(10000, loss_stream)),
      jitter_(generator(20000, delay_stream)) {}

JavaRandom ClassicLink::generator(std::uint64_t base, RandomStream stream) const {
  if (world().options.seed != 0) return JavaRandom(random_stream(stream).bits());
  return JavaRandom(base + spec().a.node + spec().a.iface + spec().b.node + spec().b.iface);
}

void ClassicLink::meter(int side, const Transmission& transmission) {
  const auto [start, true_ms, size] = transmission;
  direction(side).wire.transmit(from_ms(start), from_ms(start + static_cast<std::int64_t>(true_ms)), size,
                                true_ms * 1e-3);
}

void ClassicLink::catch_up(int side, Time time) {
  auto& waiting = waiting_[side];
  while (direction(side).queue.packets() > 0 && from_ms(waiting.front().start_ms) <= time) {
    direction(side).queue.remove(from_ms(waiting.front().start_ms), waiting.front().size);
    meter(side, waiting.front());
    waiting.pop_front();
  }
}

bool ClassicLink::overflows(int side) {
  const auto& max_queue = world().scenario.max_queue;
  if (!max_queue || direction(side).queue.packets() < *max_queue) return false;
  const NodeId sender = spec().end(side).node;
  world().print(sender, Output::Source::notice,
                fmt::format("--> node {} at {} dropping packet due to full queue \n", sender, world().now));
  return true;
}

void ClassicLink::carry(PacketHandle handle) {
  const int side = world().packets[handle].side;
  const int size = world().packets[handle].packet.size();
  Transmitter& transmitter = transmitters_[side];
  if (direction(side).queue.packets() > 0) catch_up(side, world().now);
  const std::int64_t now = world().now.ms();
  const std::int64_t start = std::max(transmitter.free_at_ms, now);

  if (start > now && overflows(side)) {
    drop(handle, DropReason::queue_full);
    return;
  }
  if (lossy_ && loss_.below(dice_faces) <= static_cast<int>(spec().loss * dice_faces)) {
    drop(handle, DropReason::link_error);
    return;
  }

  // The order of these operations is CNSS's, and decides which way a value on a boundary is cut.
  const Transmission transmission{start, size * 8.0 * 1000.0 / rate_, size};
  double extra = 0;
  if (jittery_) {
    extra = static_cast<double>(jitter_.below(dice_faces)) / dice_faces * spec().jitter * transmission.true_ms;
  }
  const auto busy = static_cast<std::int64_t>(transmission.true_ms);
  const std::int64_t transit = busy + latency_ms_ + static_cast<std::int64_t>(extra);
  const Time arrival = from_ms(start + std::max<std::int64_t>(1, transit));
  transmitter.free_at_ms = start + busy;

  if (start > now) {
    waiting_[side].push_back(transmission);
    direction(side).queue.add(world().now, size);
    announce_wait(handle);
  } else {
    meter(side, transmission);
  }
  watch_truncation(transmitter, transmission);
  ++direction(side).counters.received;
  announce_transmission(handle, from_ms(start), from_ms(start + busy), arrival);
  schedule_arrival(handle, side, arrival);
}

void ClassicLink::watch_truncation(Transmitter& transmitter, const Transmission& transmission) {
  constexpr double least_gain_ms = 20;
  constexpr double least_ratio = 1.2;
  if (transmitter.truly_free_at_ms <= static_cast<double>(transmission.start_ms)) {
    transmitter.truly_free_at_ms = static_cast<double>(transmitter.truly_busy_since_ms = transmission.start_ms);
  }
  transmitter.truly_free_at_ms += transmission.true_ms;
  const auto taken = static_cast<double>(transmitter.free_at_ms - transmitter.truly_busy_since_ms);
  const double needed = transmitter.truly_free_at_ms - static_cast<double>(transmitter.truly_busy_since_ms);
  if (needed - taken >= least_gain_ms && needed >= least_ratio * taken)
    warn_of_truncation(transmitter.truly_busy_since_ms, taken, needed);
}

void ClassicLink::warn_of_truncation(std::int64_t since_ms, double taken_ms, double needed_ms) {
  if (std::exchange(world().warned_of_truncation, true)) return;
  world().warnings.push_back(
      {Diagnostic::Severity::warning,
       {},
       spec().line,
       fmt::format("this link carried more than its rate: from {} ms, it sent in {} ms what takes {:.0f} ms", since_ms,
                   taken_ms, needed_ms),
       "classic timing cuts transmission times to whole milliseconds; for true ones, add `parameter timing exact`",
       {}});
}

}  // namespace ticknet::detail
