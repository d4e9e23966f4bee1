// The figures of docs/validation.md. Run with -s to see the measured values.
#include "algorithms/script.hpp"
#include "harness/workspace.hpp"

#include <algorithm>
#include <cmath>

namespace ticknet::test::algorithms {
namespace {

Measured run_config(Steps& steps, const std::string& name, const ReadOptions& options = {}) {
  steps.add("run configs/tcp/{}", name);
  return Measured(load_scenario(source_path("configs/tcp/" + name), options));
}

// Nodes 0 and 1, which run TcpHost.
struct OneLink : NetworkScript {
  explicit OneLink(const Link& link) {
    exact_timing();
    add_node(0, 1, "StaticRouting", "TcpHost");
    add_node(1, 1, "StaticRouting", "TcpHost");
    add_link("0.0 1.0", link);
  }
};

double finish_seconds(const Measured& run) { return run.simulation.flow_counters(0).finished.value().seconds(); }

// How often the diamond's traffic moves from one branch (link 1 or link 2) to the other.
int count_route_changes(const Measured& run) {
  int changes = 0;
  int busy_link = 0;
  for (const auto& [bin, sample] : run.links) {
    const bool is_branch = (sample.link == 1 || sample.link == 2) && sample.side == 0;
    if (!is_branch || sample.utilisation <= 0.8) continue;
    if (busy_link != 0 && busy_link != sample.link) ++changes;
    busy_link = sample.link;
  }
  return changes;
}

}  // namespace

TEST_CASE("NewReno on one link agrees with ns-3") {
  Expectations test;
  const Measured run = run_config(test, "one-link.txt");
  test.expect("the finishing time of ns-3", finish_seconds(run), Within{17.89, 0.02});
  test.expect_above("the finishing time", finish_seconds(run), 17.78);
  test.expect("the packets that the buffer drops", run.simulation.link_counters(0, 0).dropped, 6);
  test.expect("the run ends when the flow finishes", run.end.length.seconds(), finish_seconds(run));
}

TEST_CASE("Fast fills the link and keeps alpha packets queued") {
  struct Case {
    double mbps;
    Time latency;
    double alpha;
  };
  for (const auto& [mbps, latency, alpha] :
       {Case{10, 10ms, 50}, {1, 5ms, 10}, {2, 5ms, 3}, {30, 40ms, 50}, {20, 2ms, 200}}) {
    OneLink network(
        {.rate = fmt::format("{}Mbps", mbps), .latency = latency, .options = fmt::format("buffer={}p", alpha + 14)});
    network.add_flow(0, 1, "1GB", fmt::format("fast alpha={}", alpha));
    network.stop_at(12s);
    const Measured run = network.run();
    network.expect("the link is full", run.packets_per_second(0, 8s, 12s), Within{mbps * 1e6 / 8192, 0.05});
    network.expect("alpha packets are queued", run.queue(0, 8s, 12s), Within{alpha, 0.05});
  }
}

TEST_CASE("Fast on the chain settles where theory says") {
  Expectations test;
  test.add("all flows use Fast, and the buffers have 256 KiB");
  const Measured run = run_config(test, "chain.txt", {{{"tcp", "Fast"}, {"buffer", "256KiB"}, {"stop", "28s"}}});

  test.add("from 14 s to 20 s, two flows are active");
  test.expect("the rate of flow 0", run.packets_per_second(0, 14s, 20s), Within{466, 0.1});
  test.expect("the rate of flow 1", run.packets_per_second(1, 14s, 20s), Within{754, 0.1});
  test.expect("the queue of link 0", run.queue(0, 14s, 20s), Within{131, 0.1});

  test.add("from 24 s to 28 s, three flows are active");
  test.expect("the rate of flow 0", run.packets_per_second(0, 24s, 28s), Within{327, 0.1});
  test.expect("the rate of flow 1", run.packets_per_second(1, 24s, 28s), Within{894, 0.1});
  test.expect("the rate of flow 2", run.packets_per_second(2, 24s, 28s), Within{894, 0.1});
  test.expect("the queue of link 0", run.queue(0, 24s, 28s), Within{118, 0.1});
  test.expect("the queue of link 2", run.queue(2, 24s, 28s), Within{68, 0.1});
}

TEST_CASE("under random loss NewReno follows the square-root law") {
  for (const double loss : {0.001, 0.003, 0.01}) {
    OneLink network({.rate = "1Gbps", .latency = 50ms, .loss = loss});
    network.add_flow(0, 1, "1GB", "NewReno ssthresh=20");
    network.stop_at(300s);
    const Measured run = network.run();
    network.expect("the rate is 1.22 / (RTT sqrt(loss))", run.packets_per_second(0, 0s, 300s),
                   Within{1.22 / (0.1 * std::sqrt(loss)), 0.15});
  }
}

TEST_CASE("Tahoe finishes later than Reno on the same lossy path") {
  const NetworkScript::Link lossy{.rate = "10Mbps", .latency = 50ms, .loss = 0.005};
  OneLink reno(lossy);
  reno.add_flow(0, 1, "10MiB", "Reno ssthresh=20");
  OneLink tahoe(lossy);
  tahoe.add_flow(0, 1, "10MiB", "Tahoe ssthresh=20");
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    const double reno_finish = finish_seconds(reno.run(seed));
    tahoe.expect_above("Tahoe's finishing time", finish_seconds(tahoe.run(seed)), reno_finish);
  }
}

TEST_CASE("Cubic follows the curve of RFC 9438") {
  OneLink network({.rate = "10Mbps", .latency = 50ms, .options = "buffer=100p"});
  network.add_flow(0, 1, "1GB", "Cubic ssthresh=200");
  network.stop_at(20s);
  const Measured run = network.run();

  network.add("find the first sample with a loss; samples are 100 ms apart");
  const auto loss =
      std::find_if(run.flows.begin(), run.flows.end(), [](auto& bin) { return bin.second.lost_packets > 0; });
  REQUIRE(run.flows.end() - loss > 70);

  // The path holds 122 packets and the buffer 100. So W_max is 223, and K = cbrt(W_max (1 - 0.7) / 0.4) is 5.51 s.
  const auto w_cubic = [](double t) { return 223 - 0.4 * std::pow(5.51 - t, 3); };
  const auto epoch = loss + 3;  // the sender needs about 300 ms to detect the loss and recover
  network.expect("the window after 0.2 s", epoch[2].second.window_packets, Within{w_cubic(0.2), 0.05});
  network.expect("the window after 2.8 s", epoch[28].second.window_packets, Within{w_cubic(2.8), 0.02});
  // The buffer overflows again near W_max, so the curve cannot be checked at K itself.
  network.expect("the window after 4 s", epoch[40].second.window_packets, Within{w_cubic(4.0), 0.02});
}

TEST_CASE("dynamic costs move traffic to and fro between the diamond's branches, and static costs do not") {
  Expectations test;
  test.add("the costs are dynamic");
  const Measured dynamic = run_config(test, "diamond.txt", {{{"cost", "dynamic"}}});
  test.expect_above("the number of route changes", count_route_changes(dynamic), 9);

  test.add("the costs are the latencies");
  const Measured fixed = run_config(test, "diamond.txt", {{{"cost", "latency"}}});
  test.expect("no route changes", count_route_changes(fixed), 0);
}

}  // namespace ticknet::test::algorithms
