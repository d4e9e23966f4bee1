#include "links/classic_link.hpp"

#include "scenario/link_options.hpp"

#include <cassert>

namespace ticknet::detail {
namespace {

constexpr int random_range = 10000;
constexpr std::int64_t latest_ms = 2 * Time::max().ms();

Time from_ms(std::int64_t ms) { return 1ms * std::min(ms, latest_ms); }

}  // namespace

ClassicLink::ClassicLink(World& world, int index)
    : Link(world, index),
      rate_(static_cast<double>(spec().rate)),
      latency_ms_(spec().latency.ms()),
      lossy_(spec().loss > negligible_in_classic_timing),
      jittery_(spec().jitter > negligible_in_classic_timing),
      counts_on_arrival_(world.scenario.cnss == CnssEdition::of_2021),
      loss_(generator(10000, loss_stream)),
      jitter_(generator(20000, delay_stream)) {}

JavaRandom ClassicLink::generator(std::uint64_t base, RandomStream stream) const {
  if (world().options.seed != 0) return JavaRandom(random_stream(stream).bits());
  return JavaRandom(base + spec().a.node + spec().a.iface + spec().b.node + spec().b.iface);
}

void ClassicLink::count_started(Transmitter& transmitter, const Transmission& transmission) const {
  transmitter.started_bytes += transmission.size;
  transmitter.started_seconds += transmission_ms(transmission.size) * 1e-3;
  transmitter.last_started = transmission;
}

void ClassicLink::catch_up(Transmitter& transmitter, Time time) const {
  while (transmitter.waiting() > 0) {
    assert(transmitter.waiting() == std::ssize(transmitter.backlog->waiting));
    const Transmission next = transmitter.backlog->waiting.front();
    if (from_ms(next.start_ms) > time) return;
    transmitter.backlog->waiting.pop_front();
    transmitter.backlog->meter.remove(from_ms(next.start_ms), next.size);
    count_started(transmitter, next);
  }
}

std::int64_t ClassicLink::waiting_bytes(int side) {
  Transmitter& transmitter = transmitters_[side];
  catch_up(transmitter, world().now);
  return transmitter.backlog ? transmitter.backlog->meter.bytes() : 0;
}

LinkLoad ClassicLink::load(int side, Time time) {
  Transmitter& transmitter = transmitters_[side];
  catch_up(transmitter, time);
  const auto [start_ms, size] = transmitter.last_started;
  const Time finish = from_ms(start_ms + static_cast<std::int64_t>(transmission_ms(size)));
  const double unsent = time < finish ? (finish - time) / (finish - from_ms(start_ms)) : 0;
  return {counters(side).received - transmitter.waiting(),
          8 * (static_cast<double>(transmitter.started_bytes) - unsent * size),
          transmitter.started_seconds - unsent * (transmission_ms(size) * 1e-3),
          transmitter.backlog ? transmitter.backlog->meter.up_to(time) : QueueIntegral()};
}

bool ClassicLink::overflows(int side) {
  const auto& max_queue = world().scenario.max_queue;
  if (!max_queue || transmitters_[side].waiting() < *max_queue) return false;
  const NodeId sender = spec().end(side).node;
  world().print(sender, Output::Source::notice,
                fmt::format("--> node {} at {} dropping packet due to full queue \n", sender, world().now));
  return true;
}

[[gnu::flatten]] void ClassicLink::enqueue(const OutgoingPacket& outgoing) {
  const int side = outgoing.side();
  Transmitter& transmitter = transmitters_[side];
  if (transmitter.waiting() > 0) catch_up(transmitter, world().now);
  const std::int64_t now = world().now.ms();
  const std::int64_t start = std::max(transmitter.free_at_ms, now);

  if (start > now && overflows(side)) return drop(outgoing.handle, DropReason::queue_full);
  if (lossy_ && loss_.below(random_range) <= static_cast<int>(spec().loss * random_range))
    return drop(outgoing.handle, DropReason::link_error);

  const double duration = transmission_ms(outgoing.size);
  const auto busy = static_cast<std::int64_t>(duration);
  std::int64_t delay = busy + latency_ms_;
  if (jittery_) {
    const double share = static_cast<double>(jitter_.below(random_range)) / random_range;
    delay += static_cast<std::int64_t>(share * spec().jitter * duration);
  }
  const std::int64_t arrival = std::min(start + std::max<std::int64_t>(1, delay), latest_ms);
  transmitter.free_at_ms = start + busy;

  count_received(side);
  if (start > now) {
    add_to_backlog(outgoing, start);
  } else {
    count_started(transmitter, {start, outgoing.size});
  }
  watch_truncation(transmitter, start, duration);
  if (world().packets_observed())
    report_transmission(outgoing.handle, from_ms(start), from_ms(start + busy), from_ms(arrival));
  if (counts_on_arrival_) world().packets[outgoing.handle].link_failures = StoredPacket::always_unusual;
  schedule_arrival(outgoing.handle, side, arrival);
}

void ClassicLink::add_to_backlog(const OutgoingPacket& outgoing, std::int64_t start_ms) {
  auto& backlog = transmitters_[outgoing.side()].backlog;
  if (!backlog) backlog = std::make_unique<Backlog>();
  backlog->waiting.push_back({start_ms, outgoing.size});
  backlog->meter.add(world().now, outgoing.size);
  report_queued(outgoing.handle);
}

// Classic timing rounds transmission times down. A run warns once if that made a link noticeably too fast.
void ClassicLink::watch_truncation(Transmitter& transmitter, std::int64_t start_ms, double duration_ms) {
  constexpr double least_gain_ms = 20;
  constexpr double least_ratio = 1.2;
  if (transmitter.unrounded_free_at_ms <= static_cast<double>(start_ms)) {
    transmitter.unrounded_busy_since_ms = start_ms;
    transmitter.unrounded_free_at_ms = static_cast<double>(start_ms) + duration_ms;
    return;  // rounding saves a single packet less than 1 ms
  }
  transmitter.unrounded_free_at_ms += duration_ms;
  const auto taken = static_cast<double>(transmitter.free_at_ms - transmitter.unrounded_busy_since_ms);
  const double needed = transmitter.unrounded_free_at_ms - static_cast<double>(transmitter.unrounded_busy_since_ms);
  if (needed - taken >= least_gain_ms && needed >= least_ratio * taken)
    warn_of_truncation(transmitter.unrounded_busy_since_ms, taken, needed);
}

void ClassicLink::warn_of_truncation(std::int64_t since_ms, double taken_ms, double needed_ms) {
  if (std::exchange(world().warned_of_truncation, true)) return;
  world().warnings.push_back(warning_at(
      spec().line,
      fmt::format("this link carried more than its rate: from {} ms, it sent in {} ms what takes {:.0f} ms", since_ms,
                  taken_ms, needed_ms),
      "classic timing cuts transmission times to whole milliseconds; for true ones, add `parameter timing exact`"));
}

}  // namespace ticknet::detail
