// Cubic alone, with no network. The expected values come from the formulas of RFC 9438.
#include "algorithms/transport/cubic.hpp"

#include "algorithms/script.hpp"

#include <cmath>

namespace ticknet::test::algorithms {
namespace {

constexpr double c = 0.4;
constexpr double beta_cubic = 0.7;
constexpr double alpha_cubic = 3 * (1 - beta_cubic) / (1 + beta_cubic);
constexpr Time round_trip = 200ms;

// Makes the upcalls of a sender that always has a full window in flight.
class CubicSender : Expectations {
 public:
  void slow_start_to(int window) {
    add("{} ACKs arrive", window - cubic_.window);
    for (int acks = window - static_cast<int>(cubic_.window); acks > 0; --acks) receive_ack();
    expect_window(window);
  }

  void receive_acks_for(Time duration) {
    add("one window of ACKs arrives in each RTT, for {} ms", duration);
    const Time end = now_ + duration;
    while (now_ < end) receive_ack();
  }

  void fast_retransmit() {
    add("the third duplicate ACK arrives");
    cubic_.on_loss(now_, static_cast<int>(cubic_.window));
  }

  void timeout(int in_flight) {
    add("the timer expires with {} packet(s) in flight", in_flight);
    now_ += 1s;
    cubic_.on_timeout(now_, in_flight);
  }

  void expect_window(double packets, double tolerance = 1e-9) {
    expect(fmt::format("cwnd is {:.2f}", packets), cubic_.window, Within{packets, tolerance});
  }

  void expect_ssthresh(double packets) {
    expect(fmt::format("ssthresh is {:.2f}", packets), cubic_.ssthresh, Within{packets, 1e-9});
  }

 private:
  void receive_ack() {
    now_ += round_trip / cubic_.window;
    cubic_.on_ack(now_, {.packets = 1, .rtt = round_trip, .smoothed_rtt = round_trip});
  }

  builtin::Cubic cubic_;
  Time now_;
};

}  // namespace

// Section 4.8, which takes ssthresh from section 4.6.
TEST_CASE("a timeout sets Cubic's cwnd to 1, and ssthresh to beta times the flight size but at least 2") {
  CubicSender sender;
  sender.slow_start_to(100);
  sender.timeout(/*in_flight=*/80);
  sender.expect_window(1);
  sender.expect_ssthresh(beta_cubic * 80);

  sender.timeout(/*in_flight=*/1);
  sender.expect_window(1);
  sender.expect_ssthresh(2);
}

// Section 4.8: in the first congestion avoidance after a timeout, K is 0. W_max and W_est are the window at its start.
TEST_CASE("after a timeout, Cubic starts a new curve where slow start ends") {
  CubicSender sender;
  sender.slow_start_to(100);
  sender.fast_retransmit();  // W_max is now 100, and the timeout must forget that
  sender.receive_acks_for(1s);
  sender.timeout(/*in_flight=*/70);
  sender.expect_ssthresh(49);
  sender.slow_start_to(49);

  // The curve is flat at first, so this is the Reno-friendly region: W_est grows by alpha in each RTT (section 4.3).
  sender.receive_acks_for(2s);
  sender.expect_window(49 + alpha_cubic * (Time(2s) / round_trip), 0.01);

  // Later the curve is higher: W_cubic(t) = C t^3 + 49 (section 4.2).
  sender.receive_acks_for(2s);
  sender.expect_window(c * std::pow(4, 3) + 49, 0.01);
  sender.receive_acks_for(2s);
  sender.expect_window(c * std::pow(6, 3) + 49, 0.01);
}

}  // namespace ticknet::test::algorithms
