#include <ticknet/ticknet.hpp>

using namespace ticknet;

// Stage 1: logs "beat 1", "beat 2" and so on, one line every `period`. It stops after `beats` lines.
class Metronome : public ApplicationAlgorithm {
 public:
  Time initialise(Time /*now*/) override {
    beats_ = args().integer("beats");
    return args().time("period");
  }

  void on_clock_tick(Time /*now*/) override {
    if (count_ < beats_) log("beat {}", ++count_);
  }

 private:
  std::int64_t beats_ = 0;
  int count_ = 0;
};
TICKNET_ALGORITHM(Metronome)

// Stage 2: sends a ping to a node once a second. When the answer arrives, it logs "ping N answered in T ms".
// If no answer arrives within 500 ms, it logs "ping N lost".
class Pinger : public ApplicationAlgorithm {
 public:
  Time initialise(Time /*now*/) override { return 1s; }

  void on_clock_tick(Time now) override {
    ++number_;
    sent_at_ = now;
    send(create_data_packet(args().address(0), "ping"));
    set_timeout(500ms);
  }

  void on_receive(Time now, const Packet& /*packet*/) override {
    log("ping {} answered in {} ms", number_, now - sent_at_);
  }

  void on_timeout(Time /*now*/) override { log("ping {} lost", number_); }

 private:
  int number_ = 0;
  Time sent_at_;
};
TICKNET_ALGORITHM(Pinger)

// Stage 3: a node sends `count` packets at time 0. Each packet has `size` bytes of payload. The path has `hops` links,
// which all have the same `rate` (in bit/s) and `latency`. last_arrival returns the time when the last packet arrives.
struct Trip {
  std::int64_t count;
  std::int64_t size;
  std::int64_t hops;
  std::int64_t rate;
  Time latency;
};

Time last_arrival(const Trip& trip) {
  const Time transmission = 1ms * ((trip.size + Packet::header_size) * 8 * 1000 / trip.rate);
  return trip.hops * (transmission + trip.latency) + (trip.count - 1) * transmission;
}

// Prints the time that last_arrival predicts, and then sends the packets, so that you can compare the prediction with
// the real arrival time. You do not need to change this class.
class Forecast : public ApplicationAlgorithm {
 public:
  Time initialise(Time /*now*/) override {
    const Trip trip{args().integer("count"), args().bytes("size"), args().integer("hops"), args().rate("rate"),
                    args().time("latency")};
    println("forecast: packet {} will arrive at {} ms", trip.count, last_arrival(trip));
    for (int i = 0; i < trip.count; ++i) send(create_data_packet(args().address(0), Payload::zeros(trip.size)));
    return 0;
  }
};
TICKNET_ALGORITHM(Forecast)
