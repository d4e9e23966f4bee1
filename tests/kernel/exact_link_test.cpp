#include "support/scripted.hpp"

namespace ticknet::test {
namespace {

std::string pair_of(const std::string& first, const std::string& second, const std::string& link) {
  return fmt::format(
      "parameter timing exact\nnode 0 1 EndSystemControl A {}\nnode 1 1 EndSystemControl A to=0 {}\n"
      "link 0.0 1.0 {}\n",
      first, second, link);
}

std::string burst(const std::string& arguments, const std::string& link) {
  return transcript_of(pair_of(arguments, "", link), with<Burst>());
}

std::string complaints(const std::string& text) { return to_string(parse_scenario(text, "s").diagnostics); }

}  // namespace

TEST_CASE("a packet takes size times 8 over rate, then the latency") {
  CHECK(burst("count=2 size=1024", "10Mbps 10ms 0 0") == "10.8192#1\n11.6384#2\n");
}

TEST_CASE("rounding to nanoseconds does not drift") {
  // Each takes 1142857.14 ns, and 7000 take exactly 8 s.
  CHECK(burst("count=7000", "7Mbps 0 0 0").ends_with("\n8000#7000\n"));
}

TEST_CASE("a buffer drops at the tail, and does not count the packet being sent") {
  CHECK(burst("count=5", "8Mbps 0 0 0 buffer=2p") == "1#1\n2#2\n3#3\n");
  CHECK(burst("count=5", "8Mbps 0 0 0 buffer=2999B") == "1#1\n2#2\n3#3\n");
  CHECK(burst("count=5", "8Mbps 0 0 0 buffer=0") == "1#1\n");
}

TEST_CASE("a LIFO queue sends the newest first") {
  CHECK(burst("count=3", "8Mbps 0 0 0 queue=lifo") == "1#1\n2#3\n3#2\n");
}

TEST_CASE("half duplex shares the transmitter and the buffer") {
  const auto both_ways = [](const std::string& options) {
    return transcript_of(pair_of("count=2", "count=2", "8Mbps 0 0 0 " + options), with<Burst>());
  };
  CHECK(both_ways("") == "1#1\n1#1\n2#2\n2#2\n");
  CHECK(both_ways("duplex=half") == "1#1\n2#2\n3#1\n4#2\n");
  CHECK(both_ways("duplex=half buffer=2p") == "1#1\n2#2\n3#1\n");
  CHECK(both_ways("reverse=1Mbps") == "1#1\n2#2\n8#1\n16#2\n");
}

TEST_CASE("pps spaces packets out") { CHECK(burst("count=3", "8Mbps 0 0 0 pps=100") == "1#1\n11#2\n21#3\n"); }

TEST_CASE("setlink changes the packets that start afterwards") {
  CHECK(burst("count=3", "8Mbps 0 0 0\nsetlink 1500us 1.0 0.0 rate=1Mbps latency=5ms") == "1#1\n2#2\n15#3\n");
  CHECK(burst("count=2", "8Mbps 0 0 0\nsetlink 1us 1.0 0.0 reverse=1Mbps") == "1#1\n9#2\n");
  CHECK(burst("count=3", "8Mbps 0 0 100%\nsetlink 1500us 0.0 1.0 loss=1") == "1#1\n2#2\n");
}

TEST_CASE("a link that goes down loses what it holds, even if it is up again in time") {
  const Measured run(
      scenario_of(pair_of("count=9", "", "8Mbps 2ms 0 0\ndownlink 3500us 0.0 1.0\nuplink 3600us 0.0 1.0")), 0,
      with<Burst>());
  CHECK(run.simulation.link_counters(0, 0).received == 1);
  CHECK(run.simulation.link_counters(0, 0).cut_off == 8);
}

TEST_CASE("a node with a processing time handles one arrival at a time") {
  CHECK(burst("count=4", "8Mbps 0 0 0\nprocessing all 10ms") == "11#1\n21#2\n31#3\n41#4\n");
  CHECK(burst("count=4", "8Mbps 0 0 0\nprocessing all 1s\nprocessing 1 10ms queue=lifo buffer=2p") ==
        "11#1\n21#3\n31#2\n");
}

TEST_CASE("samples are time averages, and split a packet between bins") {
  // Four packets of 40 ms: three wait at first, then two, then one.
  const Measured run(scenario_of(pair_of("count=4", "", "200kbps 40ms 0 0")), 0, with<Burst>());
  REQUIRE(run.links.size() == 6);  // two directions; the last arrival, at 200 ms, opens a third bin
  CHECK(run.links[0].second.rate_bps == Within{200'000, 1e-9});
  CHECK(run.links[0].second.queue_packets == Within{(3 * 40 + 2 * 40 + 1 * 20) / 100.0, 1e-9});
  CHECK(run.links[2].second.utilisation == Within{0.6, 1e-9});
  CHECK(run.links[2].second.queue_bytes == Within{200, 1e-9});
}

TEST_CASE("a long silence is not sampled bin by bin for ever") {
  const Measured run(scenario_of(pair_of("", "", "1Mbps 0 0 0\nparameter stop 100000h\ntraceroute 99999h 0 1")), 0,
                     with<Burst>());
  CHECK(run.links.size() < 600'000);
  CHECK(run.links.back().second.rate_bps > 0);
}

TEST_CASE("what needs exact timing says so") {
  const std::string classic = "node 0 1 A B\nnode 1 1 A B\nlink 0.0 1.0 1Mbps 1 0 0";
  for (const char* extra :
       {" buffer=1p", "\nsetlink 1 0.0 1.0 loss=0", "\nflow F 0 1 1MB 0 Reno", "\nprocessing all 1ms"}) {
    CHECK(complaints(classic + extra) == Has{"needs exact timing"});
  }
  const std::string exact = "parameter timing exact\n" + classic;
  CHECK(complaints(exact + " bufer=1p") == Has{"did you mean 'buffer'?"});
  CHECK(complaints(exact + " queue=lifo queue=fifo") == Has{"given twice"});
  CHECK(complaints(exact + "\nsetlink 1 0.0 1.0 loss=15") == Has{"did you mean 0.15 or 15%?"});
  CHECK(complaints(exact + "\nflow F 0 1 1 0 Reno\nflow F 0 1 1 0 Reno") == Has{"already named 'F'"});
  CHECK(to_string(builtin_algorithms().check(
            scenario_of("parameter timing exact\nnode 0 0 StaticRouting EmptyApp\nnode 1 0 StaticRouting TcpHost\nflow "
                        "F 0 1 1 0 Reno"))) == Has{"EmptyApp does not carry flows"});
}

TEST_CASE("classic timing warns, once, of a link that beat its rate") {
  const auto warnings = [](const std::string& rate) {
    const std::string text =
        "node 0 1 EndSystemControl A count=100\nnode 1 1 EndSystemControl A count=100 to=0\nlink 0.0 1.0 " + rate +
        " 1 0 0";
    return Measured(scenario_of(text), 0, with<Burst>()).simulation.warnings();
  };
  REQUIRE(warnings("10Mbps").size() == 1);
  CHECK(warnings("10Mbps")[0].message == Has{"more than its rate"});
  CHECK(warnings("1.9Mbps").empty());
}

}  // namespace ticknet::test
