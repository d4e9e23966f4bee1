#include "links/java_random.hpp"
#include "support/scripted.hpp"

#include <algorithm>

namespace ticknet::test {
namespace {

std::string burst(const std::string& arguments, const std::string& link, std::uint64_t seed = 0) {
  return transcript_of(
      "node 0 1 EndSystemControl A " + arguments + "\nnode 1 1 EndSystemControl A\nlink 0.0 1.0 " + link, with<Burst>(),
      {seed});
}

}  // namespace

TEST_CASE("the generator gives java.util.Random's numbers") {
  detail::JavaRandom random(42);  // new Random(42).nextInt(10000) in OpenJDK 17
  for (const int expected : {1130, 2763, 1248, 8884, 9970}) CHECK(random.below(10000) == expected);
}

TEST_CASE("packets take their transmission time in turn, then the latency") {
  CHECK(burst("count=3", "1Mbps 10 0 0") == "18#1\n26#2\n34#3\n");
}

TEST_CASE("transmission time is cut to whole milliseconds, and transit is at least one") {
  CHECK(burst("count=2", "3Mbps 10 0 0") == "12#1\n14#2\n");
  CHECK(burst("count=2", "10Mbps 0 0 0") == "1#1\n1#2\n");
}

TEST_CASE("loss and jitter follow the link's own Java generators") {
  detail::JavaRandom loss(10001);
  detail::JavaRandom jitter(20001);
  std::string expected;
  for (int sequence = 1, start = 0; sequence <= 20; ++sequence) {
    if (loss.below(10000) <= 3000) continue;
    expected += fmt::format("{}#{}\n", start + 800 + 5 + jitter.below(10000) * 400 / 10000, sequence);
    start += 800;
  }
  CHECK(burst("count=20", "10kbps 5 0.3 0.5") == expected);
}

TEST_CASE("another seed gives other losses at the same rate, and always the same ones") {
  const std::string first = burst("count=4000", "1Gbps 1 0.25 0", 1);
  CHECK(first == burst("count=4000", "1Gbps 1 0.25 0", 1));
  CHECK(first != burst("count=4000", "1Gbps 1 0.25 0", 2));
  CHECK(std::abs(std::count(first.begin(), first.end(), '\n') - 3000) < 110);  // four standard deviations
}

TEST_CASE("max_queue counts the packets that wait, not the one going out") {
  CHECK(burst("count=4", "1Mbps 10 0 0\nparameter max_queue 2") ==
        "--> node 0 at 0 dropping packet due to full queue \n18#1\n26#2\n34#3\n");
}

TEST_CASE("packets in flight survive the link going down") {
  CHECK(burst("count=1", "1Mbps 10 0 0\ndownlink 5 1.0 0.0") ==
        "--> node 0 at 5 interface 0 going down\n--> node 1 at 5 interface 0 going down\n18#1\n");
}

TEST_CASE("a link's load counts a packet that is partly out in part") {
  Simulation simulation(
      scenario_of("node 0 1 EndSystemControl A count=3\nnode 1 1 EndSystemControl A\nlink 0.0 1.0 1Mbps 50 0 0"),
      with<Burst>());
  simulation.run_until(10ms);
  const LinkLoad load = simulation.link_load(0, 0, 10ms);  // each takes 8 ms
  CHECK(load.packets == 2);
  CHECK(load.bits == 10'000);
  CHECK(load.busy_seconds == doctest::Approx(0.010));
  CHECK(load.queue.packet_seconds == doctest::Approx(0.008 + 0.010));
  CHECK(simulation.link_load(0, 1, 10ms).bits == 0);
}

TEST_CASE("a control algorithm sees the bytes that wait") {
  struct Watcher : ControlAlgorithm {
    void forward_packet(Time /*now*/, const Packet& packet, int /*iface*/) override { send(packet, 0); }
    void show_control_state(Time /*now*/) override { println("{}", link(0).queued_bytes()); }
  };
  CHECK(transcript_of("node 0 1 A B count=3\nnode 1 1 A EmptyApp\nlink 0.0 1.0 1Mbps 1 0 0\n"
                      "dumpcontrolstate 7 0\ndumpcontrolstate 8 0\ndumpcontrolstate 16 0",
                      with<Watcher, Burst>()) == "2000\n1000\n0\n");
}

}  // namespace ticknet::test
