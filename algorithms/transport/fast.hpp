#pragma once

#include <ticknet/ticknet.hpp>

#include <algorithm>
#include <cmath>

namespace ticknet::builtin {

/// FAST TCP reacts to delay, and does not wait for a loss. baseRTT is the smallest round-trip time (RTT) so far, and
/// any more delay is spent in queues. So of a window of w packets, w × baseRTT / RTT are on the links, and the others
/// wait in queues. Once per RTT, FAST computes
///
///     w = min(2w, (1 - gamma) × w + gamma × (w × baseRTT / RTT + alpha))
///
/// The window is stable when alpha packets wait in queues. That keeps the link busy. Flows that share a queue and have
/// the same alpha also get the same rate.
class Fast : public CongestionControl {
 public:
  static constexpr Description description{.summary = "Keeps alpha packets queued, judging by delay.",
                                           .arguments = "[alpha=PACKETS]"};

  void initialise(Time /*now*/) override {
    alpha_ = args().real("alpha", 50);
    if (alpha_ <= 0) args().reject("alpha", "it must be positive");
  }

  void on_ack(Time now, const Ack& ack) override {
    if (ack.rtt > 0) {
      base_rtt_ = std::min(base_rtt_, ack.rtt);
      round_.rtt_sum += ack.rtt;
      ++round_.samples;
      // The effect of a new window shows only one RTT later. An update at every ACK would make the window oscillate.
      if (now >= round_.end) end_round(now);
    }
    window = std::min(window + 1, whole_target_);  // at most one more packet per ACK, to avoid a burst
  }

  Recovery on_loss(Time /*now*/, int in_flight) override {
    reset_window(std::max(in_flight / 2.0, 2.0));
    return Recovery::until_all_acked;
  }

  void on_timeout(Time /*now*/, int /*in_flight*/) override { reset_window(1); }

 private:
  static constexpr double gamma = 0.5;

  /// A round lasts about one RTT.
  struct Round {
    Time end;
    Time rtt_sum;
    int samples = 0;
  };

  void end_round(Time now) {
    const Time rtt = round_.rtt_sum / round_.samples;
    // The formula's w appears three times, and each needs its own value:
    //   previous_window_  was in use when the measured packets were sent, one round ago;
    //   target_           is the last result of the formula, with its fraction;
    //   window            is in use now. It grows towards the target by one packet per ACK.
    const double ideal = previous_window_ * (base_rtt_ / rtt) + alpha_;
    target_ = std::min(2 * std::floor(window), (1 - gamma) * target_ + gamma * ideal);

    round_down_target();
    previous_window_ = window;
    round_ = {.end = now + rtt};
  }

  /// The sender can only send whole packets. The fraction is carried to the next round, so that the mean is right.
  void round_down_target() {
    whole_target_ = std::floor(target_ + carry_);
    carry_ += target_ - whole_target_;
  }

  void reset_window(double packets) {
    window = packets;
    previous_window_ = packets;
    target_ = packets;
    whole_target_ = packets;
  }

  double alpha_ = 0;
  Time base_rtt_ = Time::max();
  Round round_;
  double previous_window_ = 1;
  double target_ = 1;        // the result of the formula
  double whole_target_ = 1;  // the window grows up to this value
  double carry_ = 0;
};

}  // namespace ticknet::builtin
