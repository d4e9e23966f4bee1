#include "algorithms/script.hpp"
#include "harness/workspace.hpp"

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
