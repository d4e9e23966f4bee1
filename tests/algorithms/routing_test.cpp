#include "algorithms/script.hpp"
#include "harness/workspace.hpp"

#include <ticknet/expectations.hpp>

namespace ticknet::test::algorithms {
namespace {

// From 0 to 2, the direct link has the fewest hops, but the highest latency and the lowest rate.
struct Triangle : NetworkScript {
  explicit Triangle(const std::string& control) {
    exact_timing();
    stop_at(20s);
    for (const NodeId id : {0, 1, 2}) add_node(id, 2, control);
    add_link("0.0 1.0", {.rate = "100Mbps", .latency = 5ms});
    add_link("1.1 2.0", {.rate = "100Mbps", .latency = 5ms});
    add_link("2.1 0.1", {.rate = "10Mbps", .latency = 30ms});
  }

  std::string packet_counters(Time at) const { return output_with("dumppacketstats", at, "0"); }
  std::string link_state_database(Time at) const { return output_with("dumpcontrolstate", at, "0"); }
};

// A ring of 3 to 8 routers with random links, under classic timing. So a packet still arrives if its link fails.
// After one failure the ring is still connected.
class RandomRing : public NetworkScript {
 public:
  static constexpr std::uint64_t seeds = 100;

  RandomRing(const std::string& control, std::uint64_t seed) : random_({seed}) {
    add("seed {} makes this ring", seed);
    const auto nodes = static_cast<NodeId>(random_.integer(3, 8));
    for (NodeId id = 0; id < nodes; ++id) {
      const Time latency = Time(1ms) * random_.integer(5, 60);
      add_node(id, 2, control);
      add_link(fmt::format("{}.0 {}.1", id, (id + 1) % nodes),
               {.rate = fmt::format("{}Mbps", 100 / random_.integer(1, 4)), .latency = latency});
      if (id == 0) first_latency_ = latency;
    }
  }

  Time latency_of_first_link() const { return first_latency_; }

  /// The failure is at a random time, after `tick` and at most `longest` later.
  void first_link_fails_after(Time tick, Time longest) {
    link_fails(tick + Time(1ms) * random_.integer(1, longest.ms()), "0.0 1.1");
  }

  /// `claim` is what follows the time in an `expect` line. The run ends at that time.
  void expect_at_end(Time at, const std::string& claim) {
    stop_at(at);
    line(fmt::format("expect at {} ms: {}", at, claim), fmt::format("expect {} {}", at, claim));
    Simulation simulation(scenario(), builtin_algorithms());
    const Verdict verdict = run_and_judge(simulation).verdicts.at(0);
    CHECK_MESSAGE(verdict.held, verdict.explanation);
  }

 private:
  Random random_;
  Time first_latency_;
};

}  // namespace

TEST_CASE("StaticRouting has the shortest paths from time 0") {
  Triangle network("StaticRouting");
  network.expect_path(0, {0, 1, 2});

  network.set_parameter("cost hops");
  network.expect_path(0, {0, 2});
}

TEST_CASE("StaticRouting sends nothing, and keeps its routes when a link fails") {
  Triangle network("StaticRouting");
  network.link_fails(1ms, "0.0 1.0");
  network.expect_table(9s, 0,
                       {{.to = 0, .iface = LOCAL, .metric = 0, .updated = 0},
                        {.to = 1, .iface = 0, .metric = 1, .updated = 0},
                        {.to = 2, .iface = 0, .metric = 2, .updated = 0}});
  network.expect("node 0 has sent and received nothing", network.packet_counters(9s),
                 Has{"\nPkt stats for node 0 time 9000 -  s 0 r 0"});
}

TEST_CASE("FirstArrival drops packets until the first flood, and then takes the quickest path") {
  Triangle network("FirstArrival");
  network.expect_no_path(1ms, 0, 2);
  // Each of the two hops takes 5 ms, plus the time to transmit 64 bytes.
  network.expect_route(1s, 0, {.to = 2, .iface = 0, .metric = 10.01024, .updated = 10.01024ms});
}

TEST_CASE("FirstArrival repairs a route at the next flood") {
  Triangle network("FirstArrival");
  network.link_fails(1s, "0.0 1.0");
  network.expect_path(3100ms, {0, 2});
}

TEST_CASE("FirstArrival avoids a link that fails before any copy of a flood has crossed it") {
  for (std::uint64_t seed = 0; seed < RandomRing::seeds; ++seed) {
    RandomRing ring("FirstArrival", seed);
    ring.first_link_fails_after(3s, ring.latency_of_first_link());
    ring.expect_at_end(3900ms, "reachable all");  // long before the next flood
  }
}

// Bellman-Ford converges in a connected network, whichever improvements are on. A path here costs at most 28, and a
// wrong metric grows by at least 1 in each period. So 40 periods are enough.
TEST_CASE("DistanceVector finds shortest paths after a link fails just after a clock tick") {
  const std::vector<std::vector<std::string>> combinations{{},
                                                           {"triggered"},
                                                           {"preverse"},
                                                           {"expire"},
                                                           {"triggered", "preverse"},
                                                           {"triggered", "expire"},
                                                           {"preverse", "expire"},
                                                           {"triggered", "preverse", "expire"}};
  for (const std::vector<std::string>& improvements : combinations) {
    for (std::uint64_t seed = 0; seed < RandomRing::seeds; ++seed) {
      RandomRing ring("DistanceVector", seed);
      for (const std::string& improvement : improvements) ring.set_parameter(improvement);
      ring.first_link_fails_after(10s, 60ms);
      ring.expect_at_end(50500ms, "shortest_paths");
    }
  }
}

TEST_CASE("LinkState finds shortest paths after a link fails just after a clock tick") {
  for (std::uint64_t seed = 0; seed < RandomRing::seeds; ++seed) {
    RandomRing ring("LinkState", seed);
    ring.first_link_fails_after(3s, 60ms);
    ring.expect_at_end(3900ms, "shortest_paths");
  }
}

TEST_CASE("Multipath keeps a probe that arrives on a link that is down, and uses the link only while it is up") {
  NetworkScript network;
  network.stop_at(3s);
  for (const NodeId id : {0, 1}) network.add_node(id, 2, "Multipath");
  network.add_link("0.0 1.0", {.rate = "100Mbps", .latency = 10ms});
  network.add_link("0.1 1.1", {.rate = "10Mbps", .latency = 30ms});
  network.link_fails(5ms, "0.0 1.0");  // the probes arrive at 10 ms
  network.link_recovers(1s, "0.0 1.0");
  network.expect("a packet takes the slow link at 500 ms", network.output_with("traceroute", 500ms, "0 1"),
                 Has{"time 530 received"});
  network.expect("a packet takes the fast link at 2 s", network.output_with("traceroute", 2s, "0 1"),
                 Has{"time 2010 received"});
}

TEST_CASE("LinkState finds a new route as soon as a link fails") {
  Triangle network("LinkState");
  network.expect_next_hop(500ms, 0, {.to = 2, .iface = 0, .metric = 2});

  network.link_fails(1100ms, "1.1 2.0");
  network.expect_next_hop(1110ms, 0, {.to = 2, .iface = 1, .metric = 10});
}

TEST_CASE("LinkState removes the advertisement of an unreachable router after ten periods") {
  Triangle network("LinkState");
  network.link_fails(1500ms, "1.1 2.0");
  network.link_fails(1500ms, "2.1 0.1");
  network.expect_no_route(1600ms, 0, 2);
  network.expect("node 0 has the advertisement at 10.5 s", network.link_state_database(10500ms), Has{"router 2"});
  network.expect_absent("node 0 has removed it at 12.5 s", network.link_state_database(12500ms), "router 2");
}

TEST_CASE_FIXTURE(Workspace, "LinkState finds shortest paths on random networks with failures") {
  Expectations test;
  test.add("generate 14 routers, 5 link failures, and expectations of shortest paths");
  write("s.txt", output_of("ticknet generate random 14 --failures 5 --every 2500ms --expect --control LinkState"));
  const Has all_held{"12 of 12 expectation(s) held"};
  test.expect("they hold under classic timing", output_of("ticknet run s.txt -q 2>&1"), all_held);
  test.expect("they hold under exact timing", output_of("ticknet run s.txt -q --set timing=exact 2>&1"), all_held);
}

}  // namespace ticknet::test::algorithms
