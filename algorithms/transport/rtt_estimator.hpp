#pragma once

#include <ticknet/ticknet.hpp>

#include <algorithm>

namespace ticknet::builtin {

/// Chooses a retransmission timeout from measured round trips, as RFC 6298 does.
/// Give it no sample from a packet that was sent twice: nobody knows which copy was answered (Karn's rule).
class RttEstimator {
 public:
  /// `margin` is the least that the timeout exceeds the mean by, for when round trips do not vary at all.
  RttEstimator(Time initial, Time margin, Time minimum) : timeout_(initial), margin_(margin), minimum_(minimum) {}

  void sample(Time round_trip) {
    if (smoothed_ == 0) {
      smoothed_ = round_trip;
      deviation_ = round_trip / 2;
    } else {
      deviation_ = (3 * deviation_ + abs(smoothed_ - round_trip)) / 4;
      smoothed_ = (7 * smoothed_ + round_trip) / 8;
    }
    end_back_off();
  }

  void end_back_off() {
    if (smoothed_ > 0) timeout_ = std::clamp(smoothed_ + std::max(margin_, 4 * deviation_), minimum_, maximum);
  }

  /// After a timeout. The longer wait holds until the next sample.
  void back_off() { timeout_ = std::min(2 * timeout_, maximum); }

  Time timeout() const { return timeout_; }
  /// Zero before the first sample.
  Time smoothed() const { return smoothed_; }

 private:
  static constexpr Time maximum = 60s;

  Time timeout_;
  Time margin_;
  Time minimum_;
  Time smoothed_;
  Time deviation_;
};

}  // namespace ticknet::builtin
