#pragma once

#include "retransmission_queue.hpp"
#include "rtt_estimator.hpp"
#include "tcp_application.hpp"

#include <algorithm>
#include <optional>

namespace ticknet::builtin {

/// The sending end of one flow. It detects losses and retransmits, as in RFC 5681 (fast retransmit and fast recovery),
/// RFC 6582 (NewReno) and RFC 6298 (the timer). The flow's CongestionControl sets cwnd and ssthresh.
///
/// The variables have the names that the RFCs use, but they count packets and not bytes:
///
///       acknowledged |   in flight   | to be sent again |  never sent
///     ---------------|---------------|------------------|--------------> sequence number
///                 SND.UNA         SND.NXT            snd_max
///
/// SND.NXT is less than snd_max only after the sender has gone back to SND.UNA, as it does after a timeout.
class TcpSender {
 public:
  using Recovery = CongestionControl::Recovery;

  TcpSender(TcpApplication& host, const Flow& flow)
      : host_(host),
        flow_(flow),
        control_(*flow.control),
        packet_count_(tcp_packet_count(flow)),
        estimator_(initial_rto, clock_granularity, std::min(flow.options.time("min_rto", 1s), RttEstimator::max_rto)) {
    control_.ssthresh = flow.options.real("ssthresh", control_.ssthresh);
    if (control_.ssthresh < 1) flow.options.reject("ssthresh", "it must be at least 1");
  }

  /// The flow has one timer. It first waits for the start of the flow, and is the retransmission timer after that.
  void schedule_start(Time now) {
    if (flow_.start > now) {
      host_.start_timer(flow_.id, flow_.start - now);
    } else {
      start(now);
    }
  }

  void on_timer(Time now) {
    if (snd_max_ == 0) {
      start(now);
    } else {
      on_timeout(now);
    }
  }

  void on_ack(Time now, std::int64_t ack) {
    if (abandoned_ || all_acknowledged()) return;
    if (ack < snd_una_ || ack > snd_max_) return;  // an old ACK, or an ACK for data that was never sent
    if (ack == snd_una_) {
      on_duplicate_ack(now);
    } else {
      on_new_ack(now, ack);
    }
    fill_window(now);
  }

  std::int64_t packets_acknowledged() const { return snd_una_; }

 private:
  static constexpr Time initial_rto = 1s;
  static constexpr Time clock_granularity = 1ms;
  static constexpr int dup_ack_threshold = 3;
  static constexpr int max_timeouts = 15;  // in a row; together they take about ten minutes

  void start(Time now) {
    host_.consult(flow_, "initialise", [&](CongestionControl& control) { control.initialise(now); });
    restart_timer();
    fill_window(now);
  }

  // ---- ACKs of new data

  void on_new_ack(Time now, std::int64_t ack) {
    const auto newly_acked = static_cast<int>(ack - snd_una_);
    const Time rtt = measure_rtt(now, newly_acked);
    snd_una_ = ack;
    snd_nxt_ = std::max(snd_nxt_, ack);
    dup_acks_ = 0;
    timeouts_ = 0;

    if (!fast_recovery_) {
      const CongestionControl::Ack details{newly_acked, rtt, estimator_.srtt()};
      host_.consult(flow_, "on_ack", [&](CongestionControl& control) { control.on_ack(now, details); });
      restart_timer();
    } else if (fast_recovery_ == Recovery::until_all_acked && ack < recover_) {
      on_partial_ack(now, newly_acked);
    } else {
      if (fast_recovery_ == Recovery::until_all_acked) avoid_burst();
      end_fast_recovery();
      restart_timer();
    }
  }

  /// Returns the RTT of the newest acknowledged packet. Returns 0 if any of the acknowledged packets was retransmitted,
  /// because the sample would then be ambiguous (Karn's algorithm).
  Time measure_rtt(Time now, int newly_acked) {
    const RetransmissionQueue::Acknowledged acked = unacknowledged_.remove_oldest(newly_acked);
    if (acked.retransmitted > 0) {
      // RFC 6298 keeps the back-off until the next sample. In a window with many losses, the RTO would then double for
      // each loss. So the back-off ends sooner here: when any packet that was sent only once is acknowledged.
      if (acked.retransmitted < newly_acked) estimator_.end_back_off();
      return 0;
    }
    const Time rtt = now - acked.newest_sent;
    estimator_.add_sample(rtt);
    host_.report(flow_, FlowFact::round_trip, rtt.seconds());
    return rtt;
  }

  // ---- Fast retransmit and fast recovery

  void on_duplicate_ack(Time now) {
    if (fast_recovery_) {
      ++inflation_;  // one more packet has left the network, so one more may enter
      return;
    }
    // Going back retransmits packets that the receiver has already. The duplicate ACKs for them do not mean a loss.
    if (snd_una_ <= snd_max_at_go_back_) return;
    ++dup_acks_;
    if (dup_acks_ == dup_ack_threshold) fast_retransmit(now);
  }

  void fast_retransmit(Time now) {
    host_.trace("flow {}: three duplicates; sends {} again", flow_.name, snd_una_);
    Recovery recovery{};
    host_.consult(flow_, "on_loss",
                  [&](CongestionControl& control) { recovery = control.on_loss(now, flight_size()); });
    if (recovery == Recovery::restart) {
      go_back();
      return;
    }
    fast_recovery_ = recovery;
    recover_ = snd_max_;
    inflation_ = dup_ack_threshold;  // each duplicate ACK shows that a packet has left the network
    dup_acks_ = 0;
    transmit(now, snd_una_);
  }

  /// A partial ACK acknowledges new data, but does not reach `recover`. So the packet at SND.UNA was lost too.
  void on_partial_ack(Time now, int newly_acked) {
    transmit(now, snd_una_);
    inflation_ += 1 - newly_acked;  // deflate by the acknowledged packets, and allow one new packet
    // Each loss takes one RTT to repair, so a timeout is quicker if there are many losses.
    // That is why only the first partial ACK restarts the timer.
    if (!had_partial_ack_) restart_timer();
    had_partial_ack_ = true;
  }

  /// When NewReno's recovery ends, few packets may be in flight. Sending a whole window at once could cause a new loss.
  void avoid_burst() {
    const std::int64_t limit = std::max<std::int64_t>(snd_nxt_ - snd_una_, 1) + 1;
    control_.window = std::min(control_.window, static_cast<double>(limit));
  }

  void end_fast_recovery() {
    fast_recovery_.reset();
    inflation_ = 0;
    dup_acks_ = 0;
    had_partial_ack_ = false;
  }

  // ---- The retransmission timer

  void on_timeout(Time now) {
    ++timeouts_;
    if (timeouts_ > max_timeouts) {
      abandoned_ = true;
      host_.report(flow_, FlowFact::abandoned);
      return;
    }
    host_.trace("flow {}: timeout; sends {} again", flow_.name, snd_una_);
    // Further timeouts of the same packet must not lower ssthresh again, so they use the first FlightSize.
    if (timeouts_ == 1) flight_size_at_timeout_ = flight_size();
    host_.consult(flow_, "on_timeout",
                  [&](CongestionControl& control) { control.on_timeout(now, flight_size_at_timeout_); });
    estimator_.back_off();
    go_back();
    fill_window(now);
  }

  /// Continues from the oldest unacknowledged packet, as Go-Back-N does.
  void go_back() {
    end_fast_recovery();
    snd_nxt_ = snd_una_;
    snd_max_at_go_back_ = snd_max_;
    restart_timer();
  }

  void restart_timer() {
    if (all_acknowledged()) {
      host_.cancel_timer(flow_.id);
    } else {
      host_.start_timer(flow_.id, estimator_.rto());
    }
  }

  // ---- Sending

  /// Sends as many packets as the window allows.
  void fill_window(Time now) {
    report_window();
    // Limited transmit (RFC 3042): the first two duplicate ACKs each allow one more packet.
    const int limited_transmit = control_.limited_transmit ? dup_acks_ : 0;
    const std::int64_t window_end = snd_una_ + cwnd() + inflation_ + limited_transmit;
    while (snd_nxt_ < std::min(window_end, packet_count_)) {
      transmit(now, snd_nxt_);
      ++snd_nxt_;
    }
  }

  void transmit(Time now, std::int64_t seq) {
    const bool is_retransmission = seq < snd_max_;
    if (is_retransmission) {
      unacknowledged_.mark_retransmitted(seq - snd_una_);
    } else {
      unacknowledged_.add(now);
      ++snd_max_;
    }
    host_.report(flow_, is_retransmission ? FlowFact::retransmitted : FlowFact::sent, tcp_data_bytes(flow_, seq));
    host_.send_data(flow_, seq);
  }

  void report_window() {
    if (control_.window == reported_window_) return;
    reported_window_ = control_.window;
    host_.report(flow_, FlowFact::window, reported_window_);
  }

  /// cwnd: the congestion window, in whole packets.
  std::int64_t cwnd() const { return static_cast<std::int64_t>(std::clamp(control_.window, 1.0, 1e9)); }

  /// FlightSize: the packets that are sent but not acknowledged.
  /// The extra packets that duplicate ACKs allowed beyond cwnd do not count.
  int flight_size() const { return static_cast<int>(std::min(snd_nxt_ - snd_una_, cwnd())); }

  bool all_acknowledged() const { return snd_una_ == packet_count_; }

  TcpApplication& host_;
  const Flow& flow_;
  CongestionControl& control_;  // has cwnd (as `window`) and ssthresh
  const std::int64_t packet_count_;
  double reported_window_ = 0;

  std::int64_t snd_una_ = 0;            // SND.UNA of RFC 9293: the oldest unacknowledged packet
  std::int64_t snd_nxt_ = 0;            // SND.NXT of RFC 9293: the next packet to send
  std::int64_t snd_max_ = 0;            // the first packet that has never been sent
  RetransmissionQueue unacknowledged_;  // from SND.UNA up to snd_max

  int dup_acks_ = 0;                       // duplicate ACKs in a row, before fast retransmit
  std::optional<Recovery> fast_recovery_;  // the kind of fast recovery in progress, if any
  std::int64_t recover_ = 0;               // NewReno's recovery ends when an ACK reaches this (RFC 6582's recover + 1)
  std::int64_t inflation_ = 0;             // what fast recovery adds to cwnd (RFC 5681 "inflates" cwnd itself)
  bool had_partial_ack_ = false;           // in this fast recovery
  std::int64_t snd_max_at_go_back_ = -1;   // RFC 6582 uses "recover" for this too

  RttEstimator estimator_;  // has SRTT, RTTVAR and RTO
  int timeouts_ = 0;        // since the last ACK of new data
  int flight_size_at_timeout_ = 0;
  bool abandoned_ = false;
};

}  // namespace ticknet::builtin
