#pragma once

#include <ticknet/ticknet.hpp>

#include <deque>

namespace ticknet::builtin {

/// The packets that a sender has sent and that are not yet acknowledged, oldest first. Real TCP keeps their data here.
/// This TCP has no real data, so it keeps only what it needs to measure round-trip times.
class RetransmissionQueue {
 public:
  /// Describes the packets that one ACK acknowledges.
  struct Acknowledged {
    int retransmitted = 0;  // how many of them were sent more than once
    Time newest_sent;       // when the newest of them was first sent
  };

  /// Adds the next packet in sequence.
  void add(Time now) { packets_.push_back({now, false}); }

  /// The oldest packet has the position 0.
  void mark_retransmitted(std::int64_t position) { packets_[position].retransmitted = true; }

  Acknowledged remove_oldest(int count) {
    Acknowledged result;
    for (int i = 0; i < count; ++i) {
      if (packets_.front().retransmitted) ++result.retransmitted;
      result.newest_sent = packets_.front().sent;
      packets_.pop_front();
    }
    return result;
  }

 private:
  struct Entry {
    Time sent;
    bool retransmitted;
  };

  std::deque<Entry> packets_;
};

}  // namespace ticknet::builtin
