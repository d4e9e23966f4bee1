// The figures of docs/validation.md. Run with -s to see the measured values.
#include "support/scripted.hpp"
#include "support/workspace.hpp"

namespace ticknet::test {
namespace {

Scenario config(const std::string& name, const ReadOptions& options = {}) {
  return load_scenario(source_path("configs/tcp/" + name), options);
}

Scenario one_flow(const std::string& link, const std::string& flow) {
  return scenario_of(
      "parameter timing exact\nnode 0 1 StaticRouting TcpHost\nnode 1 1 StaticRouting TcpHost\nlink 0.0 1.0 " + link +
      "\nflow F 0 1 " + flow);
}

double finish(const Measured& run) { return run.simulation.flow_counters(0).finished.value().seconds(); }

}  // namespace

TEST_CASE("NewReno on one link agrees with ns-3") {
  const Measured run(config("one-link.txt"));
  CHECK(finish(run) == Within{17.89, 0.02});
  CHECK(finish(run) > 17.78);
  CHECK(run.simulation.link_counters(0, 0).dropped == 6);
  CHECK(run.end.length.seconds() == finish(run));
}

TEST_CASE("Fast fills the link and keeps alpha packets queued") {
  struct Case {
    double mbps;
    int ms;
    double alpha;
  };
  for (const auto& [mbps, ms, alpha] : {Case{10, 10, 50}, {1, 5, 10}, {2, 5, 3}, {30, 40, 50}, {20, 2, 200}}) {
    const Measured run(one_flow(fmt::format("{}Mbps {}ms 0 0 buffer={}p\nparameter stop 12s", mbps, ms, alpha + 14),
                                fmt::format("1GB 0 fast alpha={}", alpha)));
    CHECK(run.packets_per_second(0, 8s, 12s) == Within{mbps * 1e6 / 8192, 0.05});
    CHECK(run.queue(0, 8s, 12s) == Within{alpha, 0.05});
  }
}

TEST_CASE("Fast on the chain settles where theory says") {
  const Measured run(config("chain.txt", {{{"tcp", "Fast"}, {"buffer", "256KiB"}, {"stop", "28s"}}}));
  CHECK(run.packets_per_second(0, 14s, 20s) == Within{466, 0.1});
  CHECK(run.packets_per_second(1, 14s, 20s) == Within{754, 0.1});
  CHECK(run.queue(0, 14s, 20s) == Within{131, 0.1});
  CHECK(run.packets_per_second(0, 24s, 28s) == Within{327, 0.1});
  CHECK(run.packets_per_second(1, 24s, 28s) == Within{894, 0.1});
  CHECK(run.packets_per_second(2, 24s, 28s) == Within{894, 0.1});
  CHECK(run.queue(0, 24s, 28s) == Within{118, 0.1});
  CHECK(run.queue(2, 24s, 28s) == Within{68, 0.1});
}

TEST_CASE("under random loss NewReno follows the square-root law") {
  for (const double loss : {0.001, 0.003, 0.01}) {
    const Measured run(
        one_flow(fmt::format("1Gbps 50ms {} 0\nparameter stop 300s", loss), "1GB 0 NewReno ssthresh=20"));
    CHECK(run.packets_per_second(0, 0s, 300s) == Within{1.22 / (0.1 * std::sqrt(loss)), 0.15});
  }
}

TEST_CASE("Tahoe finishes later than Reno on the same lossy path") {
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    const auto with_variant = [&](const std::string& variant) {
      return finish(Measured(one_flow("10Mbps 50ms 0.5% 0", "10MiB 0 " + variant + " ssthresh=20"), seed));
    };
    CHECK(with_variant("Tahoe") > with_variant("Reno"));
  }
}

TEST_CASE("Cubic follows the curve of RFC 9438") {
  // The path holds 122 packets and the buffer 100, so W_max is 223 and K = cbrt(W_max (1 - 0.7) / 0.4).
  const Measured run(one_flow("10Mbps 50ms 0 0 buffer=100p\nparameter stop 20s", "1GB 0 Cubic ssthresh=200"));
  const auto loss =
      std::find_if(run.flows.begin(), run.flows.end(), [](auto& bin) { return bin.second.lost_packets > 0; });
  REQUIRE(run.flows.end() - loss > 70);
  CHECK(loss[5].second.window_packets == Within{223 - 0.4 * std::pow(5.51 - 0.2, 3), 0.05});
  CHECK(loss[3 + 28].second.window_packets == Within{223 - 0.4 * std::pow(5.51 - 2.8, 3), 0.02});
  // The plateau is where the buffer overflows, so the next loss comes just before K is reached.
  CHECK(loss[3 + 40].second.window_packets == Within{223 - 0.4 * std::pow(5.51 - 4.0, 3), 0.02});
}

TEST_CASE("dynamic costs swing traffic between the diamond's branches, and static ones do not") {
  const auto swings = [](const char* cost) {
    const Measured run(config("diamond.txt", {{{"cost", cost}}}));
    int count = 0;
    int branch = 0;
    for (const auto& [bin, sample] : run.links) {
      const bool carries_it = (sample.link == 1 || sample.link == 2) && sample.side == 0 && sample.utilisation > 0.8;
      if (carries_it && std::exchange(branch, sample.link) == 3 - sample.link) ++count;
    }
    return count;
  };
  CHECK(swings("dynamic") >= 10);
  CHECK(swings("latency") == 0);
}

}  // namespace ticknet::test
