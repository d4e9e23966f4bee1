#include <ticknet/ticknet.hpp>

#include <algorithm>

using namespace ticknet;

// You inherit the members `window` (the congestion window) and `ssthresh` (the slow-start threshold).
// Both are measured in packets.
class MyReno : public CongestionControl {
 public:
  void on_ack(Time now, const Ack& ack) override {
    // Stages 1 and 2: increase the window.
  }

  Recovery on_loss(Time now, int in_flight) override {
    trace("lost one of {} packets", in_flight);  // shown with --set trace
    return Recovery::until_all_acked;
  }

  void on_timeout(Time now, int in_flight) override { trace("timeout with {} packets in flight", in_flight); }
};
TICKNET_ALGORITHM(MyReno)

// Stage 5. MyVegas inherits on_loss and on_timeout from MyReno.
class MyVegas : public MyReno {
 public:
  void on_ack(Time now, const Ack& ack) override { trace("the round trip was {} ms", ack.rtt); }
};
TICKNET_ALGORITHM(MyVegas)
