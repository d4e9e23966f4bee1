#pragma once

#include "block_transfer.hpp"
#include "rtt_estimator.hpp"

#include <map>

namespace ticknet::builtin {

/// A window of blocks in flight, each with a timer of its own, so that only what was lost is sent again.
/// With `adaptive`, the timeout starts at `timeout=` and then follows the measured round trips.
class SelectiveRepeatSender : public BlockSender {
 public:
  static constexpr Description description{.summary = "Sends to a TransferReceiver with selective repeat.",
                                           .arguments = "RECEIVER size=SIZE [window=BLOCKS] [timeout=TIME] [adaptive]"};

  Time initialise(Time now) override {
    read_arguments();
    adaptive_ = args().has("adaptive");
    estimator_ = RttEstimator(timeout_, 10ms, 0);
    fill_window(now);
    return 0;
  }

  void on_receive(Time now, const Packet& packet) override {
    if (in_flight_.empty()) return;
    const Acknowledgement acknowledgement = read_acknowledgement(packet);
    const auto answered = in_flight_.find(acknowledgement.block);
    if (adaptive_ && answered != in_flight_.end() && !answered->second.repeated) {
      estimator_.sample(now - answered->second.sent);
      record("timeout (ms)", estimator_.timeout() / 1ms);
    }
    settle(acknowledgement.block);
    // The cumulative part makes up for acknowledgements that were lost.
    while (!in_flight_.empty() && in_flight_.begin()->first < acknowledgement.next) settle(in_flight_.begin()->first);
    fill_window(now);
  }

  void on_timer(Time now, int block) override {
    // Blocks that time out together back off once, not once each.
    if (adaptive_ && now - in_flight_.at(block).sent >= estimator_.timeout()) estimator_.back_off();
    transmit(block, now, true);
  }

 private:
  struct Transmission {
    Time sent;
    bool repeated;
  };

  void fill_window(Time now) {
    const int base = in_flight_.empty() ? next_ : in_flight_.begin()->first;
    while (next_ < std::min(base + window_, blocks_)) transmit(next_++, now, false);
    if (in_flight_.empty()) log("sent all {} block(s)", blocks_);
  }

  void transmit(int block, Time now, bool repeated) {
    in_flight_[block] = {now, repeated};
    send_block(block);
    start_timer(block, estimator_.timeout());
  }

  void settle(int block) {
    in_flight_.erase(block);
    cancel_timer(block);
  }

  bool adaptive_ = false;
  RttEstimator estimator_{1s, 0, 0};
  std::map<int, Transmission> in_flight_;  // by block
  int next_ = 0;
};

}  // namespace ticknet::builtin
