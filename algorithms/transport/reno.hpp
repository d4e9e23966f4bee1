// The three loss-based classics. They grow their windows alike, and differ in what a loss costs them.
#pragma once

#include <ticknet/ticknet.hpp>

#include <algorithm>

namespace ticknet::builtin {

/// RFC 5681: additive increase, multiplicative decrease.
class Reno : public CongestionControl {
 public:
  static constexpr Description description{.summary = "Halves its window at a loss (RFC 5681)."};

  void on_ack(Time /*now*/, const Ack& /*ack*/) override {
    if (window < ssthresh) {
      window += 1;  // slow start: it doubles each round trip
    } else {
      window += 1 / window;  // congestion avoidance: one more packet each round trip
    }
  }

  Recovery on_loss(Time /*now*/, int in_flight) override {
    ssthresh = std::max(in_flight / 2.0, 2.0);
    window = ssthresh;
    return Recovery::until_new_ack;
  }

  void on_timeout(Time /*now*/, int in_flight) override {
    ssthresh = std::max(in_flight / 2.0, 2.0);
    window = 1;
  }
};

/// Reno's forerunner treats every loss like a timeout.
class Tahoe : public Reno {
 public:
  static constexpr Description description{.summary = "Starts again from one packet at every loss."};

  Tahoe() { limited_transmit = false; }  // that came thirteen years later

  Recovery on_loss(Time now, int in_flight) override {
    on_timeout(now, in_flight);
    return Recovery::restart;
  }
};

/// RFC 6582. Reno halves its window for each packet lost; NewReno does so once for all the losses of one window.
class NewReno : public Reno {
 public:
  static constexpr Description description{.summary = "Reno that halves once for a window's losses (RFC 6582)."};

  Recovery on_loss(Time now, int in_flight) override {
    Reno::on_loss(now, in_flight);
    return Recovery::until_all_acked;
  }
};

}  // namespace ticknet::builtin
