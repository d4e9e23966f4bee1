#include "support/scripted.hpp"
#include "support/workspace.hpp"

#include <map>
#include <set>

namespace ticknet::test {
namespace {

struct Deliveries : Observer, PacketObserver {
  explicit Deliveries(const std::string& text)
      : simulation(scenario_of("parameter timing exact\n" + text), builtin_algorithms()) {
    simulation.observe(*this);
    simulation.observe_packets(*this);
    simulation.run();
  }

  void on_message_delivered(Time now, const Message& message) override {
    messages.push_back(message);
    latencies.push_back((now - message.created).seconds());
  }

  void on_packet(const PacketEvent& event) override {
    if (event.kind == PacketEvent::Kind::deliver && event.packet.type() == PacketType::DATA)
      payloads.insert(event.packet.payload().size());
  }

  double moment(int power) const {
    double sum = 0;
    for (const double latency : latencies) sum += std::pow(latency, power);
    return sum / static_cast<double>(latencies.size());
  }

  double share_on(int link) const {
    return static_cast<double>(simulation.link_counters(link, 0).sent) /
           static_cast<double>(simulation.message_counters().offered);
  }

  Simulation simulation;
  std::vector<Message> messages;
  std::vector<double> latencies;
  std::set<std::size_t> payloads;
};

std::string one_link(const std::string& traffic, const std::string& link) {
  return fmt::format(
      "node 0 1 StaticRouting PoissonTraffic to=1 {}\nnode 1 1 StaticRouting PoissonTraffic\nlink 0.0 1.0 {}\n",
      traffic, link);
}

// From 0 to 2: directly at 1 us a byte, or through 1 at 3 us. Node 3 is a dead end.
std::string two_ways(const std::string& parameters) {
  return "parameter stop 5s\nnode 0 3 Multipath PoissonTraffic to=2 every=1ms size=30\nnode 1 2 Multipath EmptyApp\n"
         "node 2 2 Multipath PoissonTraffic\nnode 3 1 Multipath EmptyApp\nlink 0.0 2.0 8Mbps 0 0 0\nlink 0.1 1.0 8Mbps "
         "0 0 0\n"
         "link 1.1 2.1 4Mbps 0 0 0\nlink 0.2 3.0 1Gbps 0 0 0\n" +
         parameters;
}

}  // namespace

TEST_CASE("Poisson traffic on one link is M/D/1, and LIFO has its mean with more variance") {
  for (const double load : {0.5, 0.8}) {
    const std::string traffic = fmt::format("size=980 every={}ms", 1 / load);  // a packet takes 1 ms
    const Deliveries fifo(one_link(traffic, "8Mbps 0 0 0\nparameter stop 100s"));
    const Deliveries lifo(one_link(traffic, "8Mbps 0 0 0 queue=lifo\nparameter stop 100s"));
    const double pollaczek_khinchine = 1e-3 * (1 + load / (2 * (1 - load)));
    CHECK(fifo.moment(1) == Within{pollaczek_khinchine, 0.05});
    CHECK(lifo.moment(1) == Within{pollaczek_khinchine, 0.05});
    CHECK(lifo.moment(2) > 1.15 * fifo.moment(2));
  }
}

TEST_CASE("a message is cut into packets of at most 1 KiB, and delivered only whole") {
  CHECK(Deliveries(one_link("size=2500 every=1s", "1Gbps 0 0 0")).payloads == std::set<std::size_t>{452, 1024});
  CHECK(Deliveries(one_link("size=1025 every=1s", "1Gbps 0 0 0")).payloads == std::set<std::size_t>{20, 1005});
  const MessageCounters lossy =
      Deliveries(one_link("size=4KiB every=100ms", "1Gbps 0 10% 0")).simulation.message_counters();
  CHECK(static_cast<double>(lossy.delivered) / static_cast<double>(lossy.offered) == Within{std::pow(0.9, 4), 0.04});
  CHECK(Deliveries(one_link("size=4KiB every=200ms gap=5ms", "100Gbps 0 0 0")).moment(1) == Within{3 * 5e-3, 0.05});
  const MessageCounters ranged =
      Deliveries(one_link("size=100..900 every=100ms", "1Gbps 0 0 0")).simulation.message_counters();
  CHECK(static_cast<double>(ranged.bytes) / static_cast<double>(ranged.delivered) == Within{500, 0.03});
}

TEST_CASE("servers are picked by weight, and a node can carry a flow as well") {
  const Deliveries run(
      "parameter stop 5s\nnode 0 1 StaticRouting PoissonTraffic every=1ms weight=9\nnode 1 4 StaticRouting EmptyApp\n"
      "node 2 1 StaticRouting PoissonTraffic weight=3\nnode 3 1 StaticRouting PoissonTraffic\nnode 4 1 StaticRouting "
      "PoissonTraffic weight=0\n"
      "link 0.0 1.0 1Gbps 0 0 0\nlink 1.1 2.0 1Gbps 0 0 0\nlink 1.2 3.0 1Gbps 0 0 0\nlink 1.3 4.0 1Gbps 0 0 0\nflow F "
      "0 2 1MB 1s Reno");
  std::map<NodeId, double> counts;
  for (const Message& message : run.messages) ++counts[message.to];
  CHECK(counts.size() == 2);
  CHECK(counts[2] / counts[3] == Within{3, 0.1});
  CHECK(run.simulation.flow_counters(0).finished.has_value());
}

TEST_CASE("Multipath picks by its rule, and never a dead end") {
  for (const auto& [parameters, direct] :
       std::map<std::string, double>{{"", 1},
                                     {"parameter pick random", 0.5},
                                     {"parameter pick faster", 0.75},
                                     {"parameter pick slower", 0.25},
                                     {"parameter pick random\nparameter closer", 1}}) {
    const Deliveries run(two_ways(parameters));
    CHECK(run.share_on(0) == Within{direct, 0.08});
    CHECK(run.share_on(3) < 0.01);  // only probes
  }
  const Deliveries hashed(two_ways("parameter pick hash"));
  CHECK(std::max(hashed.share_on(0), hashed.share_on(1)) > 0.99);
}

TEST_CASE_FIXTURE(Workspace, "Multipath knows exactly the interfaces that reach a destination without coming back") {
  const Scenario scenario = scenario_of(output_of(
      "ticknet generate random 12 --seed 5 --latency 3ms --rate 1Mbps,2Mbps,8Mbps --control Multipath | tee s.txt"));
  const std::string tables = output_of("echo dumproutes 50s 0 >>s.txt; ticknet run s.txt -q");
  // The peer's view: Bellman-Ford on the network without node 0.
  for (NodeId destination = 1; destination < 12; ++destination) {
    std::map<NodeId, std::int64_t> distance{{destination, 0}};
    for (int round = 0; round < 2 * 12; ++round) {
      for (const LinkSpec& link : scenario.links) {
        const auto [from, to] = std::pair(link.end(round % 2).node, link.end(1 - round % 2).node);
        if (from == 0 || !distance.contains(to)) continue;
        const std::int64_t offer = distance[to] + 8'000'000'000 / link.rate;
        if (!distance.contains(from) || offer < distance[from]) distance[from] = offer;
      }
    }
    for (const LinkSpec& link : scenario.links) {
      if (link.a.node != 0) continue;
      const std::string row = fmt::format("d {} i {} m ", destination, link.a.iface);
      if (distance.contains(link.b.node)) {
        CHECK(tables == Has{fmt::format("{}{} ", row, distance[link.b.node] + 8'000'000'000 / link.rate)});
      } else {
        CHECK(tables != Has{row});
      }
    }
  }
}

}  // namespace ticknet::test
