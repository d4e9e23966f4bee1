// The built-ins that come from CNSS and its course.
#include "algorithms/routing/distance_vector_table.hpp"
#include "algorithms/script.hpp"

namespace ticknet::test::algorithms {
namespace {

// 0 - 1 - 2. The links cost 1 and 10.
struct DistanceVectorChain : NetworkScript {
  DistanceVectorChain() {
    add_node(0, 1, "DistanceVector");
    add_node(1, 2, "DistanceVector");
    add_node(2, 1, "DistanceVector");
    add_link("0.0 1.0", {.rate = "1Gbps", .latency = 10ms});
    add_link("1.1 2.0", {.rate = "10Mbps", .latency = 10ms});
    stop_at(20s);
  }
};

// Host 4 pings host 2 three times. The direct path is 4 - 0 - 1 - 2, and switch 3 is a detour between 0 and 1.
struct SwitchTriangle : NetworkScript {
  SwitchTriangle() {
    add_node(0, 3, "LearningSwitch");
    add_node(1, 3, "LearningSwitch");
    add_node(3, 2, "LearningSwitch");
    add_node(4, 1, "EndSystemControl", "cnss.examples.Sender");
    add_node(2, 1, "EndSystemControl", "cnss.examples.Receiver");
    for (const char* ends : {"0.0 1.0", "1.1 3.0", "3.1 0.1"}) add_link(ends, {.rate = "1Gbps", .latency = 5ms});
    for (const char* ends : {"4.0 0.2", "2.0 1.2"}) add_link(ends, {.rate = "1Gbps", .latency = 1ms});
    stop_at(3900ms);
  }

  void expect_packets_on_detour(int packets) {
    const Measured result = run();
    expect("each ping gets one reply", result.simulation.node_counters(4).received, 3);
    expect("the packets that switch 3 forwards", result.simulation.node_counters(3).forwarded, packets);
  }
};

}  // namespace

TEST_CASE("distance vector learns one hop in each period, and no link costs 0") {
  DistanceVectorChain network;
  network.expect_table(
      1500ms, 0,
      {{.to = 0, .iface = LOCAL, .metric = 0, .updated = 0}, {.to = 1, .iface = 0, .metric = 1, .updated = 1010ms}});
  network.expect_table(2500ms, 0,
                       {{.to = 0, .iface = LOCAL, .metric = 0, .updated = 0},
                        {.to = 1, .iface = 0, .metric = 1, .updated = 2010ms},
                        {.to = 2, .iface = 0, .metric = 11, .updated = 2010ms}});
}

TEST_CASE("triggered updates spread at the speed of the links") {
  DistanceVectorChain network;
  network.set_parameter("triggered");
  network.expect_route(21ms, 0, {.to = 2, .iface = 0, .metric = 11, .updated = 20ms});
}

TEST_CASE("poison reverse stops two routers counting to infinity, and expire then removes the route") {
  DistanceVectorChain network;
  network.link_fails(2500ms, "1.1 2.0");
  network.expect_route(9500ms, 1, {.to = 2, .iface = 0, .metric = 18, .updated = 9010ms});

  network.set_parameter("preverse");
  network.expect_route(9500ms, 1, {.to = 2, .iface = 1, .metric = NetworkScript::unreachable, .updated = 2010ms});

  network.set_parameter("expire");
  network.expect_no_route(9500ms, 1, 2);
}

TEST_CASE("distance vector ignores an announcement that arrives on a link that is down") {
  DistanceVectorChain network;
  network.link_fails(3005ms, "1.1 2.0");  // the announcements of 3000 ms arrive at 3010 ms
  network.expect_route(3500ms, 2, {.to = 1, .iface = 0, .metric = NetworkScript::unreachable, .updated = 2010ms});

  network.link_recovers(3008ms, "1.1 2.0");
  network.expect_route(3500ms, 2, {.to = 1, .iface = 0, .metric = 10, .updated = 3010ms});
}

TEST_CASE("an announcement stays valid when the distance-vector table makes another announcement") {
  Expectations test;
  builtin::DistanceVectorTable table;
  test.add("add a route to node 7 with metric 3, and keep the announcement");
  table.add({.destination = 7, .iface = 0, .metric = 3, .updated = 0});
  const Payload& kept = table.announcement();

  test.add("mark the route as unreachable, and make a new announcement");
  table.mark_unreachable(0);
  test.expect(
      "the new announcement has infinity",
      table.announcement() == PayloadWriter().i32(1).i32(7).i32(builtin::DistanceVectorTable::infinity).finish(), true);
  test.expect("the kept announcement still has 3", kept == PayloadWriter().i32(1).i32(7).i32(3).finish(), true);
}

TEST_CASE("a learning switch does not use an interface that it learnt from a link that is down") {
  SwitchTriangle network;
  network.set_parameter("drop_duplicates");
  network.set_parameter("filter");
  network.link_fails(1003ms, "0.0 1.0");  // the first ping is on this link from 1001 ms to 1006 ms
  network.expect("each ping gets one reply", network.run().simulation.node_counters(4).received, 3);
}

TEST_CASE("a learning switch drops duplicates, and filtering keeps packets off the detour") {
  SwitchTriangle network;
  network.set_parameter("drop_duplicates");
  network.expect_packets_on_detour(12);  // two copies each of three pings and three replies

  network.set_parameter("filter");
  network.expect_packets_on_detour(2);  // only the first ping is flooded
}

TEST_CASE("the tutorial's ping prints what CNSS prints") {
  NetworkScript network;
  network.add_node(0, 0, "EndSystemControl");
  network.add_node(1, 1, "EndSystemControl", "cnss.examples.Sender");
  network.add_node(2, 1, "EndSystemControl", "cnss.examples.Receiver");
  network.add_link("1.0 2.0", {.rate = "1Mbps", .latency = 50ms});
  network.stop_at(1500ms);
  network.expect("the whole output", network.output(),
                 "log: sender time 0 node 1 starting pings\n"
                 "log: receiver time 0 node 2 started listening\n"
                 "log: sender time 1000 node 1 sent ping packet n. 1 - src 1 dst 2 type DATA ttl 32 seq 1 size 26\n"
                 "log: receiver time 1050 node 2 receiver received \"ping 1\"\n"
                 "log: sender time 1100 node 1  received reply \"receiver received \"ping 1\"\"\n");
}

TEST_CASE("a broadcast reaches every node, including its sender") {
  Registry registry = builtin_algorithms();
  registry.add<Burst>("Burst");
  NetworkScript network(registry);
  network.add_node(0, 1, "EndSystemControl", fmt::format("Burst count=1 to={}", printed_address(BROADCAST)));
  network.add_node(1, 2, "FloodingSwitch", "Burst");
  network.add_node(2, 1, "EndSystemControl", "Burst");
  network.add_link("0.0 1.0", {.rate = "1Gbps", .latency = 5ms});
  network.add_link("1.1 2.0", {.rate = "1Gbps", .latency = 5ms});
  network.expect("packet 1 arrives at 1, 6 and 11 ms", network.output(), "1#1\n6#1\n11#1\n");
}

}  // namespace ticknet::test::algorithms
