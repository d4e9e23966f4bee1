#pragma once

#include "simulation/chunk_pool.hpp"

#include <ticknet/packet.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <limits>
#include <vector>

namespace ticknet::detail {

// The total order of a run is written here and in Kernel::run_tick. A tick runs the scenario's events in file order,
// then each node in id order, then the links in file order. A node takes its events in the order of this list, and
// events of one kind in the order they were scheduled.
enum class EventKind : std::uint8_t {
  notice,     // a: the scenario event's place in the script; b: the interface of a link event
  processed,  // the packet that a node was busy with is ready
  arrival,    // a: the packet's handle; b: the interface
  injection,  // a: the handle of a packet that a program sends from this node
  control_clock,
  application_clock,
  control_timeout,
  application_timeout,
  control_timer,  // a: the timer's id; b: which start of it
  application_timer,
  transmitter_free,  // after every node, hence under the id past the last; a: the link; b: its transmitter
};

struct Event {
  std::int64_t tick;
  NodeId node;
  EventKind kind;
  int a = 0;
  std::uint32_t b = 0;
};

// A radix heap in base 64. Time only moves forward, so an event can be filed under the highest digit in which its tick
// differs from the current one, in constant time, and a whole tick comes out at once, in the order it went in.
class EventQueue {
 public:
  static constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();

  std::int64_t last_popped() const { return current_; }
  std::int64_t size() const { return size_; }

  std::int64_t next_tick() const {
    if (filled_levels_ == 0) return never;
    const Level& level = levels_[std::countr_zero(filled_levels_)];
    return level.buckets[std::countr_zero(level.filled)].earliest;
  }

  // The event's tick is not before that of the last pop.
  void push(const Event& event) {
    // Member by member: copying a value whose parts have only just been written makes the processor wait for them.
    Event& place = file_under(event.tick);
    place.tick = event.tick;
    place.node = event.node;
    place.kind = event.kind;
    place.a = event.a;
    place.b = event.b;
    ++size_;
  }

  // Fills `due`, which is empty, with the events of next_tick(). `soon` is shown those that it passes on the way.
  template <class Soon>
  void pop_tick(std::vector<Event>& due, Soon soon) {
    const int height = std::countr_zero(filled_levels_);
    Level& level = levels_[height];
    Bucket& bucket = level.buckets[std::countr_zero(level.filled)];
    level.filled &= level.filled - 1;
    if (level.filled == 0) filled_levels_ &= filled_levels_ - 1;
    current_ = std::exchange(bucket.earliest, never);
    Pool::visit(bucket.events, [&](std::span<const Event> events) {
      for (const Event& event : events) {
        if (event.tick == current_) {
          due.push_back(event);
        } else {
          file_under(event.tick) = event;  // always on a lower level
          soon(event);
        }
      }
    });
    pool_.clear(bucket.events);
    size_ -= std::ssize(due);
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (const Level& level : levels_) {
      for (const Bucket& bucket : level.buckets)
        Pool::visit(bucket.events, [&](std::span<const Event> events) { std::ranges::for_each(events, visit); });
    }
  }

 private:
  using Pool = ChunkPool<Event>;

  static constexpr unsigned digit_bits = 6;

  struct Bucket {
    Pool::List events;
    std::int64_t earliest = never;
  };

  struct Level {
    std::uint64_t filled = 0;
    std::array<Bucket, 64> buckets;
  };

  // A place for an event of that tick.
  Event& file_under(std::int64_t due) {
    const auto tick = static_cast<std::uint64_t>(due);
    const auto height = static_cast<unsigned>(std::bit_width((tick ^ current_) | 1U) - 1) / digit_bits;
    const std::uint64_t digit = tick >> (height * digit_bits) & 63U;
    Bucket& bucket = levels_[height].buckets[digit];
    bucket.earliest = std::min(bucket.earliest, due);
    levels_[height].filled |= std::uint64_t{1} << digit;
    filled_levels_ |= 1U << height;
    return pool_.append(bucket.events);
  }

  std::uint32_t filled_levels_ = 0;
  std::int64_t current_ = 0;
  std::int64_t size_ = 0;
  Pool pool_;
  std::vector<Level> levels_{64 / digit_bits + 1};
};

}  // namespace ticknet::detail
