#pragma once

#include <ticknet/ticknet.hpp>

#include <algorithm>

namespace ticknet::builtin {

/// Measures the mean time that packets wait in the queue of one link, period by period.
class QueueingDelayMeter {
 public:
  /// Call this just before a packet joins the queue. The packet will wait for all the bytes that are there already.
  void add_packet(const LinkView& link) {
    const auto queued_bits = static_cast<double>(8 * link.queued_bytes());
    total_delay_ += Time(1s) * (queued_bits / static_cast<double>(link.bandwidth()));
    ++packets_;
  }

  void end_period() {
    mean_delay_ = total_delay_ / std::max(packets_, 1);
    total_delay_ = 0;
    packets_ = 0;
  }

  /// The mean of the last complete period.
  Time mean_delay() const { return mean_delay_; }

 private:
  Time mean_delay_;
  Time total_delay_;
  int packets_ = 0;
};

}  // namespace ticknet::builtin
