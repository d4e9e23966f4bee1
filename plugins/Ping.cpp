// Two applications: Pinger sends pings, and Echo answers them. The scenario configs/basics/ping.txt uses both.
#include <ticknet/ticknet.hpp>

using namespace ticknet;

class Pinger : public ApplicationAlgorithm {
 public:
  static constexpr Description description{.summary = "Measures round trips.", .arguments = "PEER [every=TIME]"};

  Time initialise(Time /*now*/) override {
    peer_ = args().address(0);
    return args().time("every", 1s);  // the time between calls of on_clock_tick
  }

  void on_clock_tick(Time now) override {
    // The payload holds the ping's number and its sending time. Echo returns both, so Pinger need not store them.
    send(create_data_packet(peer_, PayloadWriter().i32(++sent_).time(now).finish()));
  }

  void on_receive(Time now, const Packet& packet) override {
    PayloadReader in(packet.payload());
    const int number = in.i32();
    const Time round_trip = now - in.time();
    ++answered_;
    log("ping {} came back after {} ms", number, round_trip);
    record("round trip (ms)", round_trip / 1ms);
  }

  void show_state(Time /*now*/) override { println("{} pings, {} answers", sent_, answered_); }

 private:
  NodeId peer_ = 0;
  int sent_ = 0;
  int answered_ = 0;
};
TICKNET_ALGORITHM(Pinger)

class Echo : public ApplicationAlgorithm {
 public:
  static constexpr Description description{.summary = "Returns every payload to its source."};

  void on_receive(Time /*now*/, const Packet& packet) override {
    send(create_data_packet(packet.source(), packet.payload()));
  }
};
TICKNET_ALGORITHM(Echo)
