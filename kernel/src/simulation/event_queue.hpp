#pragma once

#include <ticknet/packet.hpp>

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
  arrival,    // a: the packet's handle
  injection,  // a: the handle of a packet that a program sends from this node
  control_clock,
  application_clock,
  control_timeout,
  application_timeout,
  control_timer,  // a: the timer's id; b: which start of it
  application_timer,
  link_free,  // after every node, hence under the id past the last; a: the link; b: its transmitter
};

struct Event {
  std::int64_t tick;
  NodeId node;
  EventKind kind;
  int a = 0;
  std::uint32_t b = 0;
};

// A radix heap. Time only moves forward, so an event can be filed under the highest bit in which its tick differs from
// the current one, in constant time, and a whole tick comes out at once, in the order it went in.
class EventQueue {
 public:
  EventQueue() { earliest_.fill(never); }

  static constexpr std::int64_t never = std::numeric_limits<std::int64_t>::max();

  std::int64_t last_popped() const { return current_; }
  std::int64_t size() const { return size_; }

  std::int64_t next_tick() const { return filled_ == 0 ? never : earliest_[std::countr_zero(filled_)]; }

  // The event's tick is not before that of the last pop.
  void push(const Event& event) {
    file(event);
    ++size_;
  }

  // Appends the events of next_tick() to `due`.
  void pop_tick(std::vector<Event>& due) {
    const int lowest = std::countr_zero(filled_);
    std::vector<Event>& bucket = buckets_[lowest];
    current_ = std::exchange(earliest_[lowest], never);
    filled_ &= filled_ - 1;
    for (const Event& event : bucket) {
      if (event.tick == current_) {
        due.push_back(event);
        --size_;
      } else {
        file(event);  // always into a lower bucket
      }
    }
    bucket.clear();
    if (bucket.capacity() > kept_capacity) bucket.shrink_to_fit();
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (const auto& bucket : buckets_) {
      for (const Event& event : bucket) visit(event);
    }
  }

 private:
  static constexpr std::size_t kept_capacity = 1 << 17;

  void file(const Event& event) {
    const auto index = std::bit_width(static_cast<std::uint64_t>(event.tick ^ current_));
    buckets_[index].push_back(event);
    earliest_[index] = std::min(earliest_[index], event.tick);
    filled_ |= std::uint64_t{1} << index;
  }

  std::array<std::vector<Event>, 64> buckets_;
  std::array<std::int64_t, 64> earliest_{};
  std::uint64_t filled_ = 0;
  std::int64_t current_ = 0;
  std::int64_t size_ = 0;
};

}  // namespace ticknet::detail
