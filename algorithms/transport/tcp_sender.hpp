#pragma once

#include "rtt_estimator.hpp"
#include "tcp_segment.hpp"

#include <algorithm>
#include <deque>
#include <optional>

namespace ticknet::builtin {

/// The sending end of one flow: loss detection and recovery as in RFC 5681 and 6582, and the timer of RFC 6298.
/// How large the window is, it leaves to the flow's CongestionControl.
///
///     acknowledged      in flight        not sent, or to be sent again
///     ------------|-----------------|-----------------------------------
///              unacked_           next_     (highest_ is as far as next_ has ever been)
class TcpSender {
 public:
  using Recovery = CongestionControl::Recovery;

  TcpSender(TcpPort& port, const Flow& flow)
      : port_(port),
        flow_(flow),
        control_(*flow.control),
        total_((flow.bytes + tcp_data_size - 1) / tcp_data_size),
        estimator_(1s, 1ms, std::min<Time>(flow.options.time("min_rto", 1s), 60s)) {
    control_.ssthresh = flow.options.real("ssthresh", control_.ssthresh);
    if (control_.ssthresh < 1) flow.options.reject("ssthresh", "it must be at least 1");
  }

  void start(Time now) {
    port_.consult(flow_, "initialise", [&](CongestionControl& control) { control.initialise(now); });
    restart_timer();
    fill_window(now);
  }

  /// The flow has one timer, with the flow's id: first for its start, then for retransmission.
  void on_timer(Time now) {
    if (highest_ == 0) {
      start(now);
    } else if (++timeouts_ > patience) {
      given_up_ = true;
      port_.report(flow_, FlowFact::abandoned);
    } else {
      on_timeout(now);
    }
  }

  void on_ack(Time now, std::int64_t ack) {
    if (given_up_ || ack < unacked_ || ack > highest_ || unacked_ == total_) return;
    if (ack == unacked_) {
      on_duplicate_ack(now);
    } else {
      on_new_ack(now, ack);
    }
    fill_window(now);
  }

  std::int64_t acknowledged() const { return unacked_; }

 private:
  static constexpr int patience = 15;  // timeouts in a row: about ten minutes

  void on_new_ack(Time now, std::int64_t ack) {
    const auto packets = static_cast<int>(ack - unacked_);
    const Time rtt = measure(now, packets);
    unacked_ = ack;
    next_ = std::max(next_, ack);
    duplicates_ = 0;
    timeouts_ = 0;

    if (recovery_ == Recovery::until_all_acked && ack < recover_) {
      // A partial acknowledgement: this packet was lost too. Only the first restarts the timer, so that a window
      // full of holes ends in a timeout instead of taking a round trip for each.
      transmit(now, unacked_);
      inflation_ += 1 - packets;
      if (!std::exchange(had_partial_ack_, true)) restart_timer();
      return;
    }
    if (!recovery_) {
      port_.consult(flow_, "on_ack", [&](CongestionControl& control) {
        control.on_ack(now, {packets, rtt, estimator_.smoothed()});
      });
    } else if (recovery_ == Recovery::until_all_acked) {
      // If little is in flight now, a whole window at once would be a burst.
      control_.window = std::min(control_.window, static_cast<double>(std::max<std::int64_t>(next_ - unacked_, 1) + 1));
    }
    end_recovery();
    restart_timer();
  }

  void on_duplicate_ack(Time now) {
    if (recovery_) {
      ++inflation_;  // another packet has left the network, so one may enter
    } else if (unacked_ > resent_below_ && ++duplicates_ == 3) {
      fast_retransmit(now);
    }
  }

  void fast_retransmit(Time now) {
    port_.trace("flow {}: three duplicates; sends {} again", flow_.name, unacked_);
    Recovery recovery{};
    port_.consult(flow_, "on_loss", [&](CongestionControl& control) { recovery = control.on_loss(now, in_flight()); });
    if (recovery == Recovery::restart) {
      go_back();
      return;
    }
    recovery_ = recovery;
    recover_ = highest_;
    inflation_ = std::exchange(duplicates_, 0);
    transmit(now, unacked_);
  }

  void on_timeout(Time now) {
    port_.trace("flow {}: timeout; sends {} again", flow_.name, unacked_);
    if (timeouts_ == 1) flight_at_timeout_ = in_flight();  // so that repeats do not halve ssthresh again
    port_.consult(flow_, "on_timeout",
                  [&](CongestionControl& control) { control.on_timeout(now, flight_at_timeout_); });
    estimator_.back_off();
    go_back();
    fill_window(now);
  }

  void go_back() {
    end_recovery();
    next_ = unacked_;
    resent_below_ = highest_;
    restart_timer();
  }

  void end_recovery() {
    recovery_.reset();
    inflation_ = 0;
    duplicates_ = 0;
    had_partial_ack_ = false;
  }

  /// The round trip of the newest packet acknowledged, or 0 if any of them was sent twice (Karn's rule).
  Time measure(Time now, int packets) {
    const auto end = sent_at_.begin() + packets;
    const auto repeated = std::count(sent_at_.begin(), end, std::nullopt);
    // A packet that was sent only once has got through, so the path works. Waiting for a clean sample instead would
    // let the timeout double at each hole of a window that has many.
    if (repeated < packets) estimator_.end_back_off();
    const bool clean = repeated == 0;
    const Time rtt = clean ? now - **(end - 1) : Time();
    sent_at_.erase(sent_at_.begin(), end);
    if (clean) {
      estimator_.sample(rtt);
      port_.report(flow_, FlowFact::round_trip, rtt.seconds());
    }
    return rtt;
  }

  void fill_window(Time now) {
    if (control_.window != reported_window_) port_.report(flow_, FlowFact::window, reported_window_ = control_.window);
    const std::int64_t allowed = window() + inflation_ + (control_.limited_transmit ? duplicates_ : 0);
    while (next_ < total_ && next_ - unacked_ < allowed) transmit(now, next_++);
  }

  void transmit(Time now, std::int64_t number) {
    const bool again = number < highest_;
    if (again) {
      sent_at_[number - unacked_].reset();
    } else {
      sent_at_.emplace_back(now);
      ++highest_;
    }
    port_.report(flow_, again ? FlowFact::retransmitted : FlowFact::sent, tcp_share(flow_, number));
    port_.send_segment(flow_, flow_.to, number, tcp_data_size);
  }

  void restart_timer() {
    if (unacked_ < total_) {
      port_.start_timer(flow_.id, estimator_.timeout());
    } else {
      port_.cancel_timer(flow_.id);
    }
  }

  std::int64_t window() const { return static_cast<std::int64_t>(std::clamp(control_.window, 1.0, 1e9)); }

  /// Not counting what duplicates have let out beyond the window.
  int in_flight() const { return static_cast<int>(std::min(next_ - unacked_, window())); }

  TcpPort& port_;
  const Flow& flow_;
  CongestionControl& control_;
  const std::int64_t total_;
  std::int64_t unacked_ = 0;
  std::int64_t next_ = 0;
  std::int64_t highest_ = 0;
  std::deque<std::optional<Time>> sent_at_;  // from unacked_ to highest_; empty for one that was sent again
  RttEstimator estimator_;
  double reported_window_ = 0;

  int duplicates_ = 0;
  std::optional<Recovery> recovery_;
  std::int64_t recover_ = 0;  // recovery is complete when everything before this is acknowledged
  std::int64_t inflation_ = 0;
  bool had_partial_ack_ = false;
  std::int64_t resent_below_ = -1;  // going back resends packets that had arrived; their duplicates mean no loss

  int timeouts_ = 0;
  int flight_at_timeout_ = 0;
  bool given_up_ = false;
};

}  // namespace ticknet::builtin
