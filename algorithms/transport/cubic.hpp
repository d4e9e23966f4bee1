#pragma once

#include <ticknet/ticknet.hpp>

#include <algorithm>
#include <cmath>
#include <optional>

namespace ticknet::builtin {

/// RFC 9438. After a loss the window follows a cubic curve in time: quickly back towards the size at which the loss
/// happened, slowly around it, then ever faster beyond. So a long round trip does not slow its growth, as it does
/// Reno's.
class Cubic : public CongestionControl {
 public:
  static constexpr Description description{.summary = "Grows along a cubic curve in time (RFC 9438)."};

  void on_ack(Time now, const Ack& ack) override {
    if (window < ssthresh) {
      window += 1;
      return;
    }
    if (!epoch_) begin_epoch(now);
    // Where Reno would be; CUBIC is never slower than that.
    reno_window_ += (reno_window_ < window_before_loss_ ? 3 * (1 - beta) / (1 + beta) : 1) * ack.packets / window;
    if (curve(now) < reno_window_) {
      window = std::max(window, reno_window_);
    } else {
      const double target = std::clamp(curve(now + ack.smoothed_rtt), window, 1.5 * window);
      window += (target - window) / window;
    }
  }

  Recovery on_loss(Time /*now*/, int in_flight) override {
    // A loss short of the last plateau means that a new flow wants room, so aim lower still (fast convergence).
    plateau_ = window < plateau_ ? window * (1 + beta) / 2 : window;
    reduce(in_flight);
    window = ssthresh;
    return Recovery::until_all_acked;
  }

  void on_timeout(Time /*now*/, int in_flight) override {
    plateau_ = 0;  // the next curve starts flat, wherever slow start ends
    reduce(in_flight);
    window = 1;
  }

 private:
  static constexpr double c = 0.4;
  static constexpr double beta = 0.7;

  void reduce(int in_flight) {
    window_before_loss_ = window;
    ssthresh = std::max(in_flight * beta, 2.0);
    epoch_.reset();
  }

  void begin_epoch(Time now) {
    epoch_ = now;
    reno_window_ = window;
    plateau_ = std::max(plateau_, window);
    seconds_to_plateau_ = std::cbrt((plateau_ - window) / c);
  }

  double curve(Time time) const {
    const double t = (time - *epoch_).seconds() - seconds_to_plateau_;
    return c * t * t * t + plateau_;
  }

  // The RFC's t_epoch, W_max, K, cwnd_prior and W_est.
  std::optional<Time> epoch_;
  double plateau_ = 0;
  double seconds_to_plateau_ = 0;
  double window_before_loss_ = 0;
  double reno_window_ = 0;
};

}  // namespace ticknet::builtin
