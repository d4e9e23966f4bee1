#include <ticknet/ticknet.hpp>

using namespace ticknet;

// Stage 1: logs "beat 1", "beat 2", ... once every `period`, until it has logged `beats` of them.
class Metronome : public ApplicationAlgorithm {
 public:
  Time initialise(Time now) override {
    beats_ = args().integer("beats");
    return 0;  // Return the period instead: the argument "period".
  }

  void on_clock_tick(Time now) override {
    // Count, and log.
  }

 private:
  std::int64_t beats_ = 0;
};
TICKNET_ALGORITHM(Metronome)

// Stage 2: pings a node once a second, and logs "ping N answered in T ms" or, after 500 ms, "ping N lost".
class Pinger : public ApplicationAlgorithm {
 public:
  Time initialise(Time now) override { return 1s; }

  void on_clock_tick(Time now) override {
    ++number_;
    sent_at_ = now;
    send(create_data_packet(args().address(0), "ping"));
    // Ask for a timeout.
  }

  // Add on_receive and on_timeout.

 private:
  int number_ = 0;
  Time sent_at_;
};
TICKNET_ALGORITHM(Pinger)

// Stage 3: `count` packets, each with `size` bytes of payload, set out together at time 0 over `hops` links that all
// have this rate (bit/s) and latency. When does the last one arrive?
struct Trip {
  std::int64_t count;
  std::int64_t size;
  std::int64_t hops;
  std::int64_t rate;
  Time latency;
};

Time last_arrival(const Trip& trip) {
  return trip.latency;  // It takes longer than that.
}

// Prints your forecast, then sends the packets, so that you can compare. Nothing here needs changing.
class Forecast : public ApplicationAlgorithm {
 public:
  Time initialise(Time now) override {
    const Trip trip{args().integer("count"), args().bytes("size"), args().integer("hops"), args().rate("rate"),
                    args().time("latency")};
    println("forecast: packet {} will arrive at {} ms", trip.count, last_arrival(trip));
    for (int i = 0; i < trip.count; ++i) send(create_data_packet(args().address(0), Payload::zeros(trip.size)));
    return 0;
  }
};
TICKNET_ALGORITHM(Forecast)
