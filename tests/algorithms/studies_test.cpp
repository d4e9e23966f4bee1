// PoissonTraffic and Multipath, the built-ins for studies of queueing and load balancing.
#include "algorithms/script.hpp"
#include "harness/csv_rows.hpp"
#include "harness/workspace.hpp"

#include <cmath>
#include <map>
#include <set>

namespace ticknet::test::algorithms {
namespace {

double ratio(std::int64_t part, std::int64_t whole) { return static_cast<double>(part) / static_cast<double>(whole); }

// Runs a scenario, and records the messages and the data packets that are delivered.
struct Deliveries : Observer, PacketObserver {
  explicit Deliveries(const NetworkScript& network) : simulation(network.scenario(), builtin_algorithms()) {
    simulation.observe(*this);
    simulation.observe_packets(*this);
    simulation.run();
  }

  void on_message_delivered(Time now, const Message& message) override {
    ++messages_to[message.to];
    delays.push_back((now - message.created).seconds());
  }

  void on_packet(const PacketEvent& event) override {
    if (event.kind == PacketEvent::Kind::deliver && event.packet.type() == PacketType::DATA) {
      payload_sizes.insert(event.packet.payload().size());
    }
  }

  double mean_delay() const { return delay_moment(1); }
  double mean_squared_delay() const { return delay_moment(2); }

  double delay_moment(int power) const {
    double sum = 0;
    for (const double delay : delays) sum += std::pow(delay, power);
    return sum / static_cast<double>(delays.size());
  }

  double share_on_link(int link) const {
    return ratio(simulation.link_counters(link, 0).sent, simulation.message_counters().offered);
  }

  Simulation simulation;
  std::map<NodeId, std::int64_t> messages_to;
  std::vector<double> delays;  // in seconds
  std::set<std::size_t> payload_sizes;
};

// Node 0 sends messages to node 1. `traffic` has the arguments of its PoissonTraffic.
struct TrafficOnOneLink : NetworkScript {
  TrafficOnOneLink(const std::string& traffic, const Link& link) {
    exact_timing();
    add_node(0, 1, "StaticRouting", "PoissonTraffic to=1 " + traffic);
    add_node(1, 1, "StaticRouting", "PoissonTraffic");
    add_link("0.0 1.0", link);
  }
};

// Node 0 sends to node 2. The direct path takes 1 us per byte, and the path through node 1 takes 3 us.
// Node 3 is a dead end.
struct TwoPaths : NetworkScript {
  static constexpr int direct_link = 0;
  static constexpr int indirect_link = 1;
  static constexpr int dead_end_link = 3;

  TwoPaths() {
    exact_timing();
    stop_at(5s);
    add_node(0, 3, "Multipath", "PoissonTraffic to=2 every=1ms size=30");
    add_node(1, 2, "Multipath");
    add_node(2, 2, "Multipath", "PoissonTraffic");
    add_node(3, 1, "Multipath");
    add_link("0.0 2.0", {.rate = "8Mbps"});
    add_link("0.1 1.0", {.rate = "8Mbps"});
    add_link("1.1 2.1", {.rate = "4Mbps"});
    add_link("0.2 3.0", {.rate = "1Gbps"});
  }

  void expect_share_on_direct_path(double share) {
    const Deliveries run(*this);
    expect("the share of the direct path", run.share_on_link(direct_link), Within{share, 0.08});
    expect_below("the share of the dead end, which gets only probes,", run.share_on_link(dead_end_link), 0.01);
  }
};

// Runs the shipped load-balancing study with a few seeds, and adds up the runs.
struct LoadBalancingStudy : Workspace {
  struct Totals {
    double offered = 0;
    double delivered = 0;
    double expired_packets = 0;
    double latency_per_byte = 0;  // the mean of the runs, in seconds
  };

  /// `settings` are the keys and values of a sweep's `set`.
  Totals run_study(const std::string& settings, int seeds) const {
    write("e.yaml", fmt::format("format: 1\nscenario: {}\nset: {{{}}}\nseeds: {}\n",
                                source_path("configs/studies/load-balancing.txt"), settings, seeds));
    run_ok("rm -rf out; ticknet sweep e.yaml --out out");
    Totals totals;
    for (const auto& row : csv_rows(read("out/runs.csv"))) {
      totals.offered += std::stod(row.at("messages_offered"));
      totals.delivered += std::stod(row.at("messages_delivered"));
      totals.expired_packets += std::stod(row.at("expired_packets"));
      totals.latency_per_byte += std::stod(row.at("latency_per_byte_s")) / seeds;
    }
    return totals;
  }
};

std::int64_t nanoseconds_per_byte(const LinkSpec& link) { return 8'000'000'000 / link.rate; }

// Bellman-Ford: the distance from each node to `destination`, on paths that do not pass node 0.
std::map<NodeId, std::int64_t> distances_without_node_0(const Scenario& scenario, NodeId destination) {
  std::map<NodeId, std::int64_t> distance{{destination, 0}};
  const auto relax = [&](NodeId from, NodeId to, std::int64_t cost) {
    if (from == 0 || !distance.contains(to)) return;
    const std::int64_t offer = distance[to] + cost;
    if (!distance.contains(from) || offer < distance[from]) distance[from] = offer;
  };
  for (std::size_t round = 0; round < scenario.nodes.size(); ++round) {
    for (const LinkSpec& link : scenario.links) {
      relax(link.a.node, link.b.node, nanoseconds_per_byte(link));
      relax(link.b.node, link.a.node, nanoseconds_per_byte(link));
    }
  }
  return distance;
}

}  // namespace

TEST_CASE("Poisson traffic on one link is an M/D/1 queue; LIFO has the same mean delay and more variance") {
  for (const double load : {0.5, 0.8}) {
    const std::string traffic = fmt::format("size=980 every={}ms", 1 / load);  // a packet takes 1 ms
    const Within pollaczek_khinchine{1e-3 * (1 + load / (2 * (1 - load))), 0.05};

    TrafficOnOneLink fifo(traffic, {.rate = "8Mbps"});
    fifo.stop_at(100s);
    const Deliveries fifo_run(fifo);
    fifo.expect("the mean delay of FIFO", fifo_run.mean_delay(), pollaczek_khinchine);

    TrafficOnOneLink lifo(traffic, {.rate = "8Mbps", .options = "queue=lifo"});
    lifo.stop_at(100s);
    const Deliveries lifo_run(lifo);
    lifo.expect("the mean delay of LIFO", lifo_run.mean_delay(), pollaczek_khinchine);
    lifo.expect_above("its mean squared delay", lifo_run.mean_squared_delay(), 1.15 * fifo_run.mean_squared_delay());
  }
}

TEST_CASE("a message is cut into fragments of at most 1 KiB") {
  TrafficOnOneLink network("size=2500 every=1s", {.rate = "1Gbps"});
  network.expect("payloads of 1024 and 452 bytes", Deliveries(network).payload_sizes, std::set<std::size_t>{1024, 452});
}

TEST_CASE("the last fragment is large enough for its header") {
  TrafficOnOneLink network("size=1025 every=1s", {.rate = "1Gbps"});
  network.expect("payloads of 1005 and 20 bytes", Deliveries(network).payload_sizes, std::set<std::size_t>{1005, 20});
}

TEST_CASE("a message is delivered only if all its fragments arrive") {
  TrafficOnOneLink network("size=4KiB every=100ms", {.rate = "1Gbps", .loss = 0.1});
  const MessageCounters messages = Deliveries(network).simulation.message_counters();
  network.expect("the share of messages that lose none of their 4 fragments",
                 ratio(messages.delivered, messages.offered), Within{std::pow(0.9, 4), 0.04});
}

TEST_CASE("gap is the mean time between the fragments of a message") {
  TrafficOnOneLink network("size=4KiB every=200ms gap=5ms", {.rate = "100Gbps"});
  network.expect("the mean delay is three gaps", Deliveries(network).mean_delay(), Within{3 * 5e-3, 0.05});
}

TEST_CASE("message sizes are drawn from their range") {
  TrafficOnOneLink network("size=100..900 every=100ms", {.rate = "1Gbps"});
  const MessageCounters messages = Deliveries(network).simulation.message_counters();
  network.expect("the mean size", ratio(messages.bytes, messages.delivered), Within{500, 0.03});
}

TEST_CASE("destinations are picked by weight, and their nodes can also carry a flow") {
  NetworkScript network;
  network.exact_timing();
  network.stop_at(5s);
  network.add_node(0, 1, "StaticRouting", "PoissonTraffic every=1ms weight=9");
  network.add_node(1, 4, "StaticRouting");
  network.add_node(2, 1, "StaticRouting", "PoissonTraffic weight=3");
  network.add_node(3, 1, "StaticRouting", "PoissonTraffic");
  network.add_node(4, 1, "StaticRouting", "PoissonTraffic weight=0");
  for (const char* ends : {"0.0 1.0", "1.1 2.0", "1.2 3.0", "1.3 4.0"}) network.add_link(ends, {.rate = "1Gbps"});
  network.add_flow(0, 2, "1MB", "Reno", /*start=*/1s);

  const Deliveries run(network);
  network.expect("only two nodes get messages", run.messages_to.size(), 2U);
  network.expect("node 2 gets three times as many as node 3", ratio(run.messages_to.at(2), run.messages_to.at(3)),
                 Within{3, 0.1});
  network.expect("the flow finishes", run.simulation.flow_counters(0).finished.has_value(), true);
}

TEST_CASE("Multipath divides the traffic by its policy, and never uses a dead end") {
  TwoPaths network;
  SUBCASE("by default, it uses only the best path") { network.expect_share_on_direct_path(1); }
  SUBCASE("random gives each path the same share") {
    network.set_parameter("pick random");
    network.expect_share_on_direct_path(0.5);
  }
  SUBCASE("faster prefers the faster path") {
    network.set_parameter("pick faster");
    network.expect_share_on_direct_path(0.75);
  }
  SUBCASE("slower prefers the slower path") {
    network.set_parameter("pick slower");
    network.expect_share_on_direct_path(0.25);
  }
  SUBCASE("closer excludes a neighbour that is further from the destination") {
    network.set_parameter("pick random");
    network.set_parameter("closer");
    network.expect_share_on_direct_path(1);
  }
  SUBCASE("hash keeps the packets between two nodes on one path") {
    network.set_parameter("pick hash");
    const Deliveries run(network);
    network.expect_above("the share of the busier path",
                         std::max(run.share_on_link(TwoPaths::direct_link), run.share_on_link(TwoPaths::indirect_link)),
                         0.99);
  }
}

TEST_CASE_FIXTURE(LoadBalancingStudy, "on very fast links, the study is limited by the gap between its packets") {
  Expectations test;
  test.add("run the study with links of 1000 Gbps");
  const Totals totals = run_study("rate: 1000Gbps", /*seeds=*/10);
  test.expect("each KiB takes 1 ms", totals.latency_per_byte, Within{1e-3 / 1024, 0.03});
  // The time to send a message is uniform from 0 to 1.024 s. The time left in the run is uniform from 0 to 1 s.
  // With 2000 messages, three standard deviations are 7 % of this share.
  test.expect("the share of messages that are sent in time", totals.delivered / totals.offered,
              Within{0.5 / 1.024, 0.07});
}

TEST_CASE_FIXTURE(LoadBalancingStudy, "in the study, random choice makes packets expire, and closer prevents that") {
  Expectations test;
  test.add("run the study with random choice, without and with closer");
  const Totals anywhere = run_study("pick: random", /*seeds=*/2);
  const Totals closer = run_study("pick: random, closer: true", /*seeds=*/2);
  test.expect_above("the number of packets that expire without closer", anywhere.expired_packets, 0);
  test.expect("no packet expires with closer", closer.expired_packets, 0);
  test.expect_above("the number of messages delivered with closer", closer.delivered, anywhere.delivered);
}

TEST_CASE_FIXTURE(Workspace, "Multipath knows exactly the interfaces that reach a destination without coming back") {
  Expectations test;
  test.add("generate a random network of 12 nodes");
  const std::string text =
      output_of("ticknet generate random 12 --seed 5 --latency 3ms --rate 1Mbps,2Mbps,8Mbps --control Multipath");
  const Scenario scenario = scenario_of(text);

  test.add("print the table of node 0 at 50 s");
  write("s.txt", text + "dumproutes 50s 0\n");
  const std::string table = output_of("ticknet run s.txt -q");

  for (NodeId destination = 1; destination < 12; ++destination) {
    const std::map<NodeId, std::int64_t> distance = distances_without_node_0(scenario, destination);
    for (const LinkSpec& link : scenario.links) {
      if (link.a.node != 0) continue;
      const std::string route = fmt::format("route to {} through interface {}", destination, link.a.iface);
      const std::string row = fmt::format("d {} i {} m ", destination, link.a.iface);
      if (distance.contains(link.b.node)) {
        const std::int64_t metric = nanoseconds_per_byte(link) + distance.at(link.b.node);
        test.expect("a " + route, table, Has{fmt::format("{}{} ", row, metric)});
      } else {
        test.expect_absent("no " + route, table, row);
      }
    }
  }
}

}  // namespace ticknet::test::algorithms
