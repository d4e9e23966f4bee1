#include "support/scripted.hpp"
#include "support/workspace.hpp"

namespace ticknet::test {
namespace {

// From 0 to 2, the direct link has the fewest hops, the most latency and the lowest rate.
std::string triangle(const std::string& control, const std::string& extra) {
  return transcript_of(
      fmt::format("parameter timing exact\nparameter stop 20s\nnode 0 2 {0} A\nnode 1 2 {0} A\nnode 2 2 {0} A\n"
                  "link 0.0 1.0 100Mbps 5 0 0\nlink 1.1 2.0 100Mbps 5 0 0\nlink 2.1 0.1 10Mbps 30 0 0\n{1}",
                  control, extra),
      with<Burst>());
}

}  // namespace

TEST_CASE("StaticRouting is right from time 0, sends nothing and never changes") {
  CHECK(triangle("StaticRouting", "traceroute 0 0 2") == Has{" 0 -> 1 -> 2\n"});
  CHECK(triangle("StaticRouting", "parameter cost hops\ntraceroute 0 0 2") == Has{": "
                                                                                  " 0 -> 2\n"});
  CHECK(triangle("StaticRouting", "downlink 1 0.0 1.0\ndumproutes 9s 0\ndumppacketstats 9s 0") ==
        Has{"d 0 i -1 m 0 lu 0\nd 1 i 0 m 1 lu 0\nd 2 i 0 m 2 lu 0\n\nPkt stats for node 0 time 9000 -  s 0 r 0"});
}

TEST_CASE("FirstArrival takes the quickest way, drops what it has no route for, and heals at the next flood") {
  CHECK(triangle("FirstArrival", "traceroute 1 0 2") != Has{"received"});
  CHECK(triangle("FirstArrival", "dumproutes 1s 0") ==
        Has{"d 2 i 0 m 10.01024 lu 10.01024\n"});  // twice 64 bytes and 5 ms
  CHECK(triangle("FirstArrival", "downlink 1s 0.0 1.0\ntraceroute 3100 0 2") == Has{":  0 -> 2\n"});
}

TEST_CASE("LinkState reroutes at once, and ages out a router that is cut off") {
  CHECK(triangle("LinkState", "dumproutes 500 0") == Has{"d 2 i 0 m 2 "});
  CHECK(triangle("LinkState", "downlink 1100 1.1 2.0\ndumproutes 1110 0") == Has{"d 2 i 1 m 10 "});
  const std::string cut = "downlink 1500 1.1 2.0\ndownlink 1500 2.1 0.1\n";
  CHECK(triangle("LinkState", cut + "dumproutes 1600 0") != Has{"d 2"});
  CHECK(triangle("LinkState", cut + "dumpcontrolstate 10500 0") == Has{"router 2"});
  CHECK(triangle("LinkState", cut + "dumpcontrolstate 12500 0") != Has{"router 2"});
}

TEST_CASE_FIXTURE(Workspace, "LinkState finds shortest paths on random networks with failures") {
  for (const char* options : {"", "--set timing=exact"}) {
    CHECK(output_of(
              std::string("ticknet generate random 14 --failures 5 --every 2500ms --expect --control LinkState >s.txt; "
                          "ticknet run s.txt -q 2>&1 ") +
              options) == Has{"12 of 12 expectation(s) held"});
  }
}

}  // namespace ticknet::test
