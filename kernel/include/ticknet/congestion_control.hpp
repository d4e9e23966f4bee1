#pragma once

#include <ticknet/component.hpp>
#include <ticknet/time.hpp>

#include <limits>

namespace ticknet {

/// A TCP variant's rules for its window: how many packets a sender may have unacknowledged. TcpHost does all the rest
/// (numbering, timers, counting duplicate acknowledgements, retransmitting) and calls these upcalls. Each flow gets an
/// object of its own, of the class that its line in the scenario names.
class CongestionControl : public Component {
 public:
  /// An acknowledgement of new data.
  struct Ack {
    /// How many packets it acknowledges for the first time; usually 1.
    int packets = 1;
    /// The round trip that it measures, or 0 if it measures none because a packet was sent twice.
    Time rtt;
    /// The running mean of the round trips, or 0 before the first.
    Time smoothed_rtt;
  };

  /// How the sender goes on after it has sent a lost packet again.
  enum class Recovery {
    /// As after a timeout, it sends everything from that packet on again (Tahoe).
    restart,
    /// Each further duplicate lets a new packet out, until any new data is acknowledged (Reno).
    until_new_ack,
    /// Likewise, until all that was in flight is acknowledged; a partial acknowledgement shows the next loss (NewReno).
    until_all_acked,
  };

  /// In packets. It may have a fraction, which the sender ignores; less than 1 counts as 1.
  double window = 1;
  /// Where slow start ends, in packets. It starts as the flow's `ssthresh=N`.
  double ssthresh = std::numeric_limits<double>::infinity();
  /// Whether the first two duplicate acknowledgements each let a new packet out, to bring on the third (RFC 3042).
  bool limited_transmit = true;

  /// Called when the flow starts.
  virtual void initialise(Time /*now*/) {}

  /// Called for each acknowledgement of new data, except during recovery.
  virtual void on_ack(Time /*now*/, const Ack& /*ack*/) {}

  /// Called at the third duplicate acknowledgement: a packet is lost, but later ones are getting through.
  /// `in_flight` packets were unacknowledged.
  virtual Recovery on_loss(Time /*now*/, int /*in_flight*/) { return Recovery::until_all_acked; }

  /// Called when nothing has been acknowledged for a whole retransmission timeout.
  virtual void on_timeout(Time /*now*/, int /*in_flight*/) {}

 protected:
  /// The key=value words that end the flow's line.
  Settings args() const {
    if (arguments_ == nullptr) refuse_early_downcall();
    return Settings(*arguments_);
  }

 private:
  friend class detail::FlowTable;

  const detail::SettingSource* arguments_ = nullptr;
};

}  // namespace ticknet
