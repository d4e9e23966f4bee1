#pragma once

#include "simulation/chunk_pool.hpp"
#include "simulation/event.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cassert>
#include <cstdint>
#include <limits>
#include <vector>

namespace ticknet::detail {

// The events of the future, as a radix heap in base 64. Time only moves forward, so the bucket of an event can be
// chosen by the highest digit in which its tick differs from the current tick. A push takes constant time. A pop
// returns all the events of one tick, in the order they were pushed.
class EventQueue {
 public:
  static constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();

  std::int64_t size() const { return size_; }

  std::int64_t next_tick() const {
    if (filled_levels_ == 0) return never;
    const Level& level = levels_[std::countr_zero(filled_levels_)];
    return level.buckets[std::countr_zero(level.filled)].earliest;
  }

  // Adds an event, and returns it so that the caller can fill in the other fields. That is quicker than copying one.
  Event& push(std::int64_t tick, EventKind kind) {
    assert(tick >= current_ && tick != never);
    Event& event = add_to_bucket(tick);
    event.tick = tick;
    event.kind = kind;
    ++size_;
    return event;
  }

  // Moves the events of next_tick() to `due`, which must be empty. Later events in the same bucket move to a lower
  // level. They will be due soon, and `soon` is called for each.
  template <class Soon>
  void pop_tick(std::vector<Event>& due, Soon soon) {
    assert(size_ > 0 && due.empty());
    assert(next_tick() >= current_ && "time never goes back");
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
          add_to_bucket(event.tick) = event;
          soon(event);
        }
      }
    });
    pool_.clear(bucket.events);
    size_ -= std::ssize(due);
    assert(!due.empty() && (size_ == 0) == (filled_levels_ == 0));
  }

  // Removes the events for which `test` is true. The other events keep their order.
  template <class Test>
  void erase_if(Test test) {
    filled_levels_ = 0;
    for (Level& level : levels_) {
      for (std::uint64_t filled = std::exchange(level.filled, 0); filled != 0; filled &= filled - 1) {
        Bucket old = std::exchange(level.buckets[std::countr_zero(filled)], {});
        Pool::visit(old.events, [&](std::span<const Event> events) {
          for (const Event& event : events) {
            if (test(event)) {
              --size_;
            } else {
              add_to_bucket(event.tick) = event;  // the same bucket as before
            }
          }
        });
        pool_.clear(old.events);
      }
    }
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

  // Returns the place for a new event of this tick.
  Event& add_to_bucket(std::int64_t due) {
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
