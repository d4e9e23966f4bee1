#include <ticknet/ticknet.hpp>

#include <algorithm>

using namespace ticknet;

// You inherit the members `window` (the congestion window) and `ssthresh` (the slow-start threshold).
// Both are measured in packets.
class MyReno : public CongestionControl {
 public:
  void on_ack(Time /*now*/, const Ack& /*ack*/) override { window += window < ssthresh ? 1 : 1 / window; }

  Recovery on_loss(Time /*now*/, int in_flight) override {
    window = ssthresh = std::max(in_flight / 2.0, 2.0);
    return Recovery::until_all_acked;
  }

  void on_timeout(Time /*now*/, int in_flight) override {
    ssthresh = std::max(in_flight / 2.0, 2.0);
    window = 1;
  }
};
TICKNET_ALGORITHM(MyReno)

// Stage 5. MyVegas inherits on_loss and on_timeout from MyReno.
class MyVegas : public MyReno {
 public:
  void on_ack(Time /*now*/, const Ack& ack) override {
    if (ack.rtt == 0) return;
    base_rtt_ = std::min(base_rtt_, ack.rtt);
    const double queued = window * (1 - base_rtt_ / ack.rtt);
    if (queued < 2) window += 1 / window;
    if (queued > 4) window -= 1 / window;
  }

 private:
  Time base_rtt_ = Time::max();
};
TICKNET_ALGORITHM(MyVegas)
