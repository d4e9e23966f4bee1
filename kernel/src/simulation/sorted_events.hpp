#pragma once

#include "simulation/event.hpp"

#include <array>
#include <cassert>
#include <span>

namespace ticknet::detail {

// A few events, sorted by insertion. Events of the same tick keep the order in which they were inserted.
class SortedEvents {
 public:
  static constexpr std::size_t capacity = 32;

  SortedEvents() = default;
  SortedEvents(const SortedEvents&) = delete;
  SortedEvents& operator=(const SortedEvents&) = delete;

  bool empty() const { return first_ == end_; }
  // The room of removed events is used again only after clear().
  bool has_room() const { return end_ != events_.data() + capacity; }
  const Event& front() const { return *first_; }
  const Event& back() const { return end_[-1]; }
  std::span<const Event> all() const { return {first_, end_}; }

  // Returns the place for a new event of this tick.
  Event& insert(std::int64_t tick) {
    assert(has_room());
    Event* place = end_++;
    for (; place != first_ && place[-1].tick > tick; --place) *place = place[-1];
    return *place;
  }

  // Removes the events of the earliest tick. The result is valid until an insert that follows a clear.
  std::span<const Event> pop_tick() {
    const Event* start = first_++;
    while (first_ != end_ && first_->tick == start->tick) ++first_;
    return {start, first_};
  }

  void clear() { first_ = end_ = events_.data(); }

 private:
  std::array<Event, capacity> events_{};
  Event* first_ = events_.data();
  Event* end_ = events_.data();
};

}  // namespace ticknet::detail
