#pragma once

#include <ticknet/ticknet.hpp>

#include <algorithm>
#include <cmath>

namespace ticknet::builtin {

/// FAST TCP watches delay instead of waiting for a loss. Whatever a round trip takes beyond the shortest ever seen is
/// queueing, so window × base / rtt of its packets are on the wire and the rest wait in queues. It aims for `alpha`
/// waiting: enough to keep the link full, and the same for every flow, which makes their rates equal.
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
      rtt_sum_ += ack.rtt;
      ++samples_;
      // A change takes a round trip to show. Reacting to every acknowledgement would overshoot without end.
      if (now >= round_ends_) end_round(now);
    }
    window = std::min(window + 1, allowed_);  // it grows a packet at a time, not in a burst
  }

  Recovery on_loss(Time /*now*/, int in_flight) override {
    set_window(std::max(in_flight / 2.0, 2.0));
    return Recovery::until_all_acked;
  }

  void on_timeout(Time /*now*/, int /*in_flight*/) override { set_window(1); }

 private:
  static constexpr double smoothing = 0.5;

  void end_round(Time now) {
    const Time rtt = std::exchange(rtt_sum_, Time()) / std::exchange(samples_, 0);
    // This round's samples come from packets sent in the last, under the window of that time.
    const double goal = std::exchange(earlier_window_, window) * (base_rtt_ / rtt) + alpha_;
    target_ = std::min(2 * std::floor(window), (1 - smoothing) * target_ + smoothing * goal);
    // Packets are whole, so the fraction that is cut off is owed to the next round.
    allowed_ = std::floor(target_ + owed_);
    owed_ += target_ - allowed_;
    round_ends_ = now + rtt;
  }

  void set_window(double packets) { window = target_ = allowed_ = earlier_window_ = packets; }

  double alpha_ = 0;
  double target_ = 1;
  double allowed_ = 1;
  double owed_ = 0;
  double earlier_window_ = 1;
  Time base_rtt_ = Time::max();
  Time rtt_sum_;
  int samples_ = 0;
  Time round_ends_;
};

}  // namespace ticknet::builtin
