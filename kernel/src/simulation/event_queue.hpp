#pragma once

#include "simulation/chunk_pool.hpp"
#include "simulation/sorted_events.hpp"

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
//
// Under exact timing most ticks have one event. Moving that event down through all the levels would be slow, so a
// bucket with few events is sorted instead, as in a ladder queue. The sorted events come before all others.
class EventQueue {
 public:
  static constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();

  std::int64_t size() const { return size_; }

  std::int64_t next_tick() const { return next_tick_; }

  // Adds an event, and returns it so that the caller can fill in the other fields. That is quicker than copying one.
  Event& push(std::int64_t tick, EventKind kind) {
    assert(tick >= current_ && tick != never);
    Event& event = tick <= last_sorted_tick_ ? add_to_sorted(tick) : add_to_bucket(tick);
    next_tick_ = std::min(next_tick_, tick);
    event.tick = tick;
    event.kind = kind;
    ++size_;
    return event;
  }

  // Removes and returns the events of next_tick(). The result is valid until the next call.
  // Later events may move to a lower level. They will be due soon, and `soon` is called for each.
  template <class Soon>
  std::span<const Event> pop_tick(Soon soon) {
    assert(size_ > 0 && next_tick_ >= current_ && "time never goes back");
    if (sorted_.empty()) take_first_bucket(soon);
    const std::span<const Event> due = sorted_.empty() ? due_ : sorted_.pop_tick();
    size_ -= std::ssize(due);
    find_next_tick();
    assert(!due.empty() && (size_ == 0) == (next_tick_ == never));
    return due;
  }

  // Removes the events for which `test` is true. The other events keep their order.
  template <class Test>
  void erase_if(Test test) {
    unsort();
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
    find_next_tick();
  }

  template <class Visit>
  void for_each(Visit visit) const {
    std::ranges::for_each(sorted_.all(), visit);
    for (const Level& level : levels_) {
      for (const Bucket& bucket : level.buckets)
        Pool::visit(bucket.events, [&](std::span<const Event> events) { std::ranges::for_each(events, visit); });
    }
  }

 private:
  using Pool = ChunkPool<Event>;

  static constexpr unsigned digit_bits = 6;
  static constexpr std::size_t most_to_sort = SortedEvents::capacity / 2;

  struct Bucket {
    Pool::List events;
    std::int64_t earliest = never;
  };

  struct Level {
    std::uint64_t filled = 0;
    std::array<Bucket, 64> buckets;
  };

  void find_next_tick() {
    if (!sorted_.empty()) {
      next_tick_ = sorted_.front().tick;
    } else if (filled_levels_ == 0) {
      next_tick_ = never;
    } else {
      const Level& level = levels_[std::countr_zero(filled_levels_)];
      next_tick_ = level.buckets[std::countr_zero(level.filled)].earliest;
    }
  }

  // Sorts the bucket if it is small. Otherwise its earliest events go to `due_`, and the others to lower levels.
  template <class Soon>
  void take_first_bucket(Soon soon) {
    Level& level = levels_[std::countr_zero(filled_levels_)];
    Bucket& bucket = level.buckets[std::countr_zero(level.filled)];
    level.filled &= level.filled - 1;
    if (level.filled == 0) filled_levels_ &= filled_levels_ - 1;
    current_ = std::exchange(bucket.earliest, never);
    if (const auto few = Pool::items_if_at_most(bucket.events, most_to_sort); !few.empty()) {
      sorted_.clear();
      for (const Event& event : few) sorted_.insert(event.tick) = event;
      last_sorted_tick_ = sorted_.back().tick;
    } else {
      due_.clear();
      Pool::visit(bucket.events, [&](std::span<const Event> events) {
        for (const Event& event : events) {
          if (event.tick == current_) {
            due_.push_back(event);
          } else {
            add_to_bucket(event.tick) = event;
            soon(event);
          }
        }
      });
    }
    pool_.clear(bucket.events);
  }

  Event& add_to_sorted(std::int64_t tick) {
    if (sorted_.has_room()) return sorted_.insert(tick);
    unsort();
    return add_to_bucket(tick);
  }

  // Moves the sorted events back to buckets.
  [[gnu::noinline]] void unsort() {
    for (const Event& event : sorted_.all()) add_to_bucket(event.tick) = event;
    sorted_.clear();
    last_sorted_tick_ = -1;
  }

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
  std::int64_t current_ = 0;  // the earliest tick of the bucket that was taken last
  std::int64_t next_tick_ = never;
  std::int64_t last_sorted_tick_ = -1;
  std::int64_t size_ = 0;
  Pool pool_;
  std::vector<Level> levels_{64 / digit_bits + 1};
  SortedEvents sorted_;
  std::vector<Event> due_;
};

}  // namespace ticknet::detail
