#include "kernel/script.hpp"
#include "simulation/kernel.hpp"

namespace ticknet::test {
namespace {

// Every millisecond it moves something an hour ahead, in the way that its argument names.
struct Postponer : ApplicationAlgorithm {
  Time initialise(Time /*now*/) override { return 1ms; }

  void on_clock_tick(Time now) override {
    const int id = static_cast<int>(now.ms());
    if (args().has("restart")) start_timer(0, 1h);
    if (args().has("timeout")) set_timeout(1h);
    if (args().has("cancel") || args().has("forget")) start_timer(id, 1h);
    if (args().has("cancel")) cancel_timer(id - 1);
  }
};

std::int64_t events_queued_after_20_seconds(const std::string& lines) {
  detail::Kernel kernel(scenario_of(lines), with<Postponer>(), {.limits = {.timers = 100}});
  kernel.run_until(20s);
  return kernel.world().events.size();
}

}  // namespace

TEST_CASE("a restarted or cancelled timer leaves the queue, and does not count towards the limit") {
  for (const std::string timing : {"classic", "exact"}) {
    for (const std::string manner : {"restart", "cancel"}) {
      INFO(timing << " timing, " << manner);
      CHECK(events_queued_after_20_seconds(
                fmt::format("parameter timing {}\nnode 0 0 StaticRouting A {}", timing, manner)) < 300);
    }
  }
  CHECK(events_queued_after_20_seconds("parameter timing exact\nnode 0 0 StaticRouting A timeout") < 300);
}

TEST_CASE("the limit on timers says what it has seen") {
  Script test(with<Postponer>());
  test.lower_limits({.timers = 100});
  SUBCASE("timers that are never cancelled") {
    test.line("node 0 0 StaticRouting A forget");
    test.expect_run_to_throw<LimitError>(Has{"This algorithm has 100 timer(s) running"});
  }
  SUBCASE("CNSS's timeouts") {
    test.line("node 0 0 StaticRouting A timeout");
    test.expect_run_to_throw<LimitError>(Has{"a replaced or cancelled timeout counts until its time comes"});
  }
}

TEST_CASE("timers that are due together go off in the order of their last start, however many were cancelled") {
  struct Restarter : ApplicationAlgorithm {
    Time initialise(Time /*now*/) override {
      for (int round = 0; round < 1000; ++round) {
        for (const int id : {2, 3, 1}) start_timer(id, 1ms * (1000 - round));
      }
      return 0;
    }
    void on_timer(Time now, int id) override { println("{} timer {}", now, id); }
  };
  Script(with<Restarter>()).line("node 0 0 StaticRouting A").run().expect_output("1 timer 2\n1 timer 3\n1 timer 1\n");
}

TEST_CASE("replaced timeouts decide when a run ends, however many there are") {
  struct Impatient : ApplicationAlgorithm {
    Time initialise(Time /*now*/) override {
      for (int delay = 1000; delay > 0; --delay) set_timeout(1ms * delay);
      return 0;
    }
    void on_timeout(Time now) override { println("{} timeout", now); }
  };
  Script test(with<Impatient>());
  test.line("node 0 0 StaticRouting A");
  SUBCASE("under exact timing, at the latest of them") {
    test.exact_timing().run().expect_output("1 timeout\n").expect("the end", test.simulation().now(), Time(1s));
  }
  SUBCASE("a classic transcript counts them all") {
    test.line("parameter stop 10").whole_transcript().run().expect_output(Has{"warning - 990 events not run"});
  }
}

}  // namespace ticknet::test
