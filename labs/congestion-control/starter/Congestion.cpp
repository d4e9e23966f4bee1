#include <ticknet/ticknet.hpp>

#include <algorithm>

using namespace ticknet;

// `window` and `ssthresh` are members that you inherit. Both count packets.
class MyReno : public CongestionControl {
 public:
  void on_ack(Time now, const Ack& ack) override {
    // Grow the window.
  }

  Recovery on_loss(Time now, int in_flight) override {
    trace("lost one of {} packets", in_flight);  // shown with --set trace
    return Recovery::until_all_acked;
  }

  void on_timeout(Time now, int in_flight) override { trace("timeout with {} packets in flight", in_flight); }
};
TICKNET_ALGORITHM(MyReno)

// It answers losses and timeouts as MyReno does.
class MyVegas : public MyReno {
 public:
  void on_ack(Time now, const Ack& ack) override { trace("the round trip was {} ms", ack.rtt); }
};
TICKNET_ALGORITHM(MyVegas)
