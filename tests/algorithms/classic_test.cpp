#include "support/scripted.hpp"

namespace ticknet::test {
namespace {

// 0 - 1 - 2, at costs 1 and 10.
const std::string chain =
    "node 0 1 DistanceVector EmptyApp\nnode 1 2 DistanceVector EmptyApp\nnode 2 1 DistanceVector EmptyApp\n"
    "link 0.0 1.0 1Gbps 10 0 0\nlink 1.1 2.0 10Mbps 10 0 0\nparameter stop 20s\n";

// Hosts 4 and 2 on a triangle of switches; the result is what switch 3, off the direct path, forwarded.
std::int64_t detours(const std::string& parameters) {
  Simulation simulation(
      scenario_of(
          "node 0 3 LearningSwitch EmptyApp\nnode 1 3 LearningSwitch EmptyApp\nnode 3 2 LearningSwitch EmptyApp\n"
          "node 4 1 EndSystemControl cnss.examples.Sender\nnode 2 1 EndSystemControl cnss.examples.Receiver\n"
          "link 0.0 1.0 1Gbps 5 0 0\nlink 1.1 3.0 1Gbps 5 0 0\nlink 3.1 0.1 1Gbps 5 0 0\n"
          "link 4.0 0.2 1Gbps 1 0 0\nlink 2.0 1.2 1Gbps 1 0 0\nparameter stop 3900\n" +
          parameters),
      builtin_algorithms());
  simulation.run();
  CHECK(simulation.node_counters(4).received == 3);
  return simulation.node_counters(3).forwarded;
}

}  // namespace

TEST_CASE("distance vector learns one hop a period, and no link is free") {
  CHECK(transcript_of(chain + "dumproutes 1500 0\ndumproutes 2500 0") ==
        "\nRouter 0 time 1500\nd 0 i -1 m 0 lu 0\nd 1 i 0 m 1 lu 1010\n"
        "\nRouter 0 time 2500\nd 0 i -1 m 0 lu 0\nd 1 i 0 m 1 lu 2010\nd 2 i 0 m 11 lu 2010\n");
}

TEST_CASE("triggered updates spread at the speed of the links") {
  CHECK(transcript_of(chain + "parameter triggered\ndumproutes 21 0") == Has{"d 2 i 0 m 11 lu 20\n"});
}

TEST_CASE("poison reverse stops two routers counting, and expire then forgets the route") {
  const std::string cut = chain + "downlink 2500 1.1 2.0\ndumproutes 9500 1\n";
  CHECK(transcript_of(cut) == Has{"d 2 i 0 m 18 lu 9010\n"});
  CHECK(transcript_of(cut + "parameter preverse") == Has{"d 2 i 1 m INFINITY lu 2010\n"});
  CHECK(transcript_of(cut + "parameter preverse\nparameter expire") != Has{"d 2"});
}

TEST_CASE("a learning switch drops duplicates, and filtering keeps packets off the detour") {
  CHECK(detours("parameter drop_duplicates") == 12);  // two copies each of three pings and three replies
  CHECK(detours("parameter drop_duplicates\nparameter filter") == 2);  // only the first ping is flooded
}

TEST_CASE("the tutorial's ping prints CNSS's words") {
  CHECK(transcript_of("node 0 0 EndSystemControl EmptyApp\nnode 1 1 EndSystemControl cnss.examples.Sender\n"
                      "node 2 1 EndSystemControl cnss.examples.Receiver\nlink 1.0 2.0 1Mbps 50 0 0\n"
                      "parameter stop 1500") ==
        "log: sender time 0 node 1 starting pings\nlog: receiver time 0 node 2 started listening\n"
        "log: sender time 1000 node 1 sent ping packet n. 1 - src 1 dst 2 type DATA ttl 32 seq 1 size 26\n"
        "log: receiver time 1050 node 2 receiver received \"ping 1\"\n"
        "log: sender time 1100 node 1  received reply \"receiver received \"ping 1\"\"\n");
}

TEST_CASE("a broadcast reaches every host, its sender included") {
  CHECK(transcript_of("node 0 1 EndSystemControl A count=1 to=11111\nnode 1 2 FloodingSwitch A\n"
                      "node 2 1 EndSystemControl A\nlink 0.0 1.0 1Gbps 5 0 0\nlink 1.1 2.0 1Gbps 5 0 0",
                      with<Burst>()) == "1#1\n6#1\n11#1\n");
}

}  // namespace ticknet::test
