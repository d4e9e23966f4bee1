// The kernel prefetches within a tick above 500 nodes, and across ticks above 5000 under exact timing. It also sorts a
// busy tick in another way. None of this may change a result. So these tests run many separate copies of a small
// network, and expect each copy to do what the small network does alone.
#include "harness/scripted.hpp"
#include "harness/steps.hpp"

namespace ticknet::test {
namespace {

// At `start`, sends six packets to node `to` and one to itself. It prints each arrival, and then 10 ms of silence.
// The times are counted from `start`.
struct Talker : ApplicationAlgorithm {
  enum Timer { begin, silence };

  Time initialise(Time /*now*/) override {
    if (args().has("to")) start_timer(begin, args().time("start"));
    return 0;
  }

  void on_timer(Time now, int id) override {
    if (id == silence) return println("silence at {}", now - args().time("start"));
    for (int i = 0; i < 6; ++i) send(create_data_packet(args().address("to"), Payload::zeros(980)));
    send(create_data_packet(node_id()));
  }

  void on_receive(Time now, const Packet& packet) override {
    if (packet.source() == node_id()) return println("own packet");
    println("{}#{}", now - args().time("start"), packet.sequence());
    start_timer(silence, 10ms);
  }
};

struct Relay : ControlAlgorithm {
  void forward_packet(Time /*now*/, const Packet& packet, int iface) override { send(packet, 1 - iface); }
};

// Copies of: sender -- 8 Mbps, 1 ms -- relay -- 4 Mbps, 3 ms -- receiver. Each copy starts `gap` after the one before.
Scenario copies_of_chain(int copies, Timing timing, Time gap) {
  Scenario scenario;
  scenario.timing = timing;
  for (int copy = 0; copy < copies; ++copy) {
    const std::string start = fmt::format("start={}ns", (1ms + gap * copy).ns());
    const NodeId sender = scenario.add_node("EndSystemControl", "A", {start, fmt::format("to={}", 3 * copy + 2)});
    const NodeId relay = scenario.add_node("B", "EmptyApp");
    const NodeId receiver = scenario.add_node("EndSystemControl", "A", {start});
    scenario.connect(sender, relay, 8'000'000, 1ms);
    LinkSpec& slow = scenario.connect(relay, receiver, 4'000'000, 3ms);
    if (timing == Timing::exact) slow.exact.buffer = Buffer{2, Buffer::Unit::packets};
    ++scenario.nodes[relay].interfaces;  // an interface with no link, which prefetching must skip
  }
  return scenario;
}

// For each copy: what its nodes printed, and then the counters of its relay and its slow link.
std::vector<std::string> results_by_copy(const Scenario& scenario) {
  struct Collector : Observer {
    void on_output(const Output& output) override { results.at(output.node / 3) += output.text; }
    std::vector<std::string> results;
  } collector;
  collector.results.resize(scenario.nodes.size() / 3);
  Simulation simulation(scenario, with<Talker, Relay>());
  simulation.observe(collector);
  simulation.run();
  for (int copy = 0; copy < std::ssize(collector.results); ++copy) {
    const LinkCounters& slow = simulation.link_counters(2 * copy + 1, 0);
    collector.results[copy] +=
        fmt::format("forwarded {}, received {}, dropped {}\n", simulation.node_counters(3 * copy + 1).forwarded,
                    slow.received, slow.dropped);
  }
  return collector.results;
}

void expect_copies_to_match(int copies, Timing timing, Time gap, const std::string& theory) {
  Steps steps;
  steps.add("run one copy alone, and expect what theory says");
  const std::string alone = results_by_copy(copies_of_chain(1, timing, gap)).at(0);
  REQUIRE(alone == theory);
  steps.add("run {} copies ({} nodes), starting {} ms apart, and expect the same of each", copies, 3 * copies, gap);
  const std::vector<std::string> results = results_by_copy(copies_of_chain(copies, timing, gap));
  for (int copy = 0; copy < copies; ++copy) {
    CAPTURE(copy);
    REQUIRE(results.at(copy) == alone);
  }
}

// Packet n reaches the relay at n + 1 ms. The slow link takes 2 ms for each, so packet n arrives at 2 + 2n + 3 ms.
const std::string without_a_buffer_limit =
    "own packet\n7#1\n9#2\n11#3\n13#4\n15#5\n17#6\nsilence at 27\nforwarded 6, received 6, dropped 0\n";
// Packet 6 reaches the relay at 7 ms, when packets 4 and 5 fill its buffer.
const std::string with_a_buffer_of_two =
    "own packet\n7#1\n9#2\n11#3\n13#4\n15#5\nsilence at 25\nforwarded 6, received 5, dropped 1\n";

}  // namespace

TEST_CASE("over 500 nodes, with many events in each tick") {
  expect_copies_to_match(167, Timing::classic, 0, without_a_buffer_limit);
  expect_copies_to_match(167, Timing::exact, 0, with_a_buffer_of_two);
}

TEST_CASE("over 500 nodes, with a few events of different kinds in each tick") {
  expect_copies_to_match(167, Timing::classic, 1ms, without_a_buffer_limit);
}

TEST_CASE("over 5000 nodes, with one event in most ticks") {
  expect_copies_to_match(1667, Timing::exact, 1001ns, with_a_buffer_of_two);
}

TEST_CASE("over 5000 nodes, with many events in each tick") {
  expect_copies_to_match(1667, Timing::classic, 0, without_a_buffer_limit);
  expect_copies_to_match(1667, Timing::exact, 0, with_a_buffer_of_two);
}

}  // namespace ticknet::test
