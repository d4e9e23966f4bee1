#include "kernel/script.hpp"
#include "links/java_random.hpp"

#include <algorithm>

namespace ticknet::test {

TEST_CASE("the generator gives java.util.Random's numbers") {
  detail::JavaRandom random(42);  // new Random(42).nextInt(10000) in OpenJDK 17
  for (const int expected : {1130, 2763, 1248, 8884, 9970}) CHECK(random.below(10000) == expected);
}

TEST_CASE("packets are transmitted one after another, and then take the latency") {
  Script test;
  test.two_nodes_joined_by("1Mbps 10 0 0");
  test.node_sends(0, 3);
  test.run().expect_arrivals({{1, 18ms}, {2, 26ms}, {3, 34ms}});
}

TEST_CASE("the transmission time is rounded down to whole milliseconds") {
  Script test;
  test.two_nodes_joined_by("3Mbps 10 0 0");
  test.node_sends(0, 2);
  test.run().expect_arrivals({{1, 12ms}, {2, 14ms}});
}

TEST_CASE("crossing a link takes at least one millisecond") {
  Script test;
  test.two_nodes_joined_by("10Mbps 0 0 0");
  test.node_sends(0, 2);
  test.run().expect_arrivals({{1, 1ms}, {2, 1ms}});
}

TEST_CASE("loss and jitter follow the link's own Java generators") {
  detail::JavaRandom loss(10001);
  detail::JavaRandom jitter(20001);
  std::vector<Script::Arrival> expected;
  for (int packet = 1, start = 0; packet <= 20; ++packet) {
    if (loss.below(10000) <= 3000) continue;
    expected.push_back({packet, 1ms * (start + 800 + 5 + jitter.below(10000) * 400 / 10000)});
    start += 800;
  }
  Script test;
  test.two_nodes_joined_by("10kbps 5 0.3 0.5");
  test.node_sends(0, 20);
  test.run().expect_arrivals(expected);
}

TEST_CASE("another seed gives other losses at the same rate, and always the same ones") {
  const auto arrivals_with_seed = [](std::uint64_t seed) {
    return Script().seed(seed).two_nodes_joined_by("1Gbps 1 0.25 0").node_sends(0, 4000).run().output();
  };
  Steps steps;
  steps.add("send 4000 packets over a link that loses 25 %, with seed 1");
  const std::string first = arrivals_with_seed(1);
  steps.add("expect: seed 1 again loses the same packets");
  CHECK(first == arrivals_with_seed(1));
  steps.add("expect: seed 2 loses other packets");
  CHECK(first != arrivals_with_seed(2));
  steps.add("expect: 3000 arrive, within four standard deviations");
  CHECK(std::abs(std::count(first.begin(), first.end(), '\n') - 3000) < 110);
}

TEST_CASE("max_queue counts the packets that wait, not the one being transmitted") {
  Script test;
  test.two_nodes_joined_by("1Mbps 10 0 0").line("parameter max_queue 2");
  test.node_sends(0, 4);
  test.run().expect_output("--> node 0 at 0 dropping packet due to full queue \n18#1\n26#2\n34#3\n");
}

TEST_CASE("packets in flight survive the link going down") {
  Script test;
  test.two_nodes_joined_by("1Mbps 10 0 0");
  test.node_sends(0, 1);
  test.line("downlink 5 1.0 0.0");
  test.run().expect_output("--> node 0 at 5 interface 0 going down\n--> node 1 at 5 interface 0 going down\n18#1\n");
}

TEST_CASE("a link's load counts only the bits that have been sent") {
  Script test;
  test.two_nodes_joined_by("1Mbps 50 0 0");
  test.node_sends(0, 3);  // each takes 8 ms
  test.run_until(10ms);
  const LinkLoad load = test.simulation().link_load(0, 0, 10ms);
  test.expect("two packets have started", load.packets, 2);
  test.expect("10 ms of bits are sent", load.bits, 10'000);
  test.expect("the link was always busy", load.busy_seconds, doctest::Approx(0.010));
  test.expect("one packet waited 8 ms and one 10 ms", load.queue.packet_seconds, doctest::Approx(0.008 + 0.010));
  test.expect("the other direction is idle", test.simulation().link_load(0, 1, 10ms).bits, 0);
}

TEST_CASE("a control algorithm sees the bytes that wait") {
  struct Watcher : ControlAlgorithm {
    void forward_packet(Time /*now*/, const Packet& packet, int /*iface*/) override { send(packet, 0); }
    void show_control_state(Time /*now*/) override { println("{}", link(0).queued_bytes()); }
  };
  Script test(with<Watcher, Burst>());
  test.line("node 0 1 A B count=3").line("node 1 1 A EmptyApp").line("link 0.0 1.0 1Mbps 1 0 0");
  test.line("dumpcontrolstate 7 0").line("dumpcontrolstate 8 0").line("dumpcontrolstate 16 0");
  test.run().expect_output("2000\n1000\n0\n");
}

TEST_CASE("classic timing warns, once, of a link that was faster than its rate") {
  Script test;
  test.two_nodes_joined_by("10Mbps 1 0 0");
  test.node_sends(0, 100).node_sends(1, 100);
  const Diagnostics warnings = test.run().simulation().warnings();
  test.expect("one warning", warnings.size(), 1U);
  test.expect("it is about the rate", warnings.at(0).message, Has{"more than its rate"});
}

TEST_CASE("classic timing does not warn of a small rounding error") {
  Script test;
  test.two_nodes_joined_by("1.9Mbps 1 0 0");
  test.node_sends(0, 100).node_sends(1, 100);
  test.run();
  test.expect("no warning", test.simulation().warnings().size(), 0U);
}

}  // namespace ticknet::test
