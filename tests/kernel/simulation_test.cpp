#include "simulation/event_queue.hpp"
#include "support/scripted.hpp"
#include "support/workspace.hpp"

#include <map>

namespace ticknet::test {
namespace {

const std::string alone = "node 0 0 EndSystemControl A\n";

std::string whole(const std::string& text, const Registry& registry = builtin_algorithms()) {
  return transcript_of(text, registry, {}, true);
}

}  // namespace

TEST_CASE("the event queue agrees with a sorted map") {
  detail::EventQueue queue;
  std::multimap<std::int64_t, int> model;
  Random random({7});
  std::int64_t now = 0;
  for (int serial = 0; serial < 5000 || !model.empty();) {
    for (int pushes = serial < 5000 ? random.below(4) : 0; pushes > 0; --pushes) {
      const std::int64_t tick = now + 1 + random.below(std::int64_t{1} << random.below(40));
      queue.push(tick, detail::EventKind::injection).injection = {serial};
      model.emplace(tick, serial++);
    }
    if (model.empty()) continue;
    now = model.begin()->first;
    REQUIRE(queue.next_tick() == now);
    std::vector<detail::Event> due;
    queue.pop_tick(due, [](const detail::Event&) {});
    REQUIRE(due.size() == model.count(now));
    for (const detail::Event& event : due) REQUIRE(event.injection.packet == model.extract(model.begin()).mapped());
  }
}

TEST_CASE("the transcript opens and closes as CNSS's does") {
  CHECK(whole("node 1 1 x.EndSystemControl EmptyApp\nnode 0 1 EndSystemControl EmptyApp\n"
              "link 1.0 0.0 64kbps 7 0.0005 2.5 down") ==
        "Loading configuration : test.txt\nReading file\n"
        "Created Node 1: 1 interf.s, ctr code: x.EndSystemControl app code: EmptyApp\n"
        "Created Node 0: 1 interf.s, ctr code: EndSystemControl app code: EmptyApp\n"
        "Added link to node 1 - Link (Node1:1 I1:0)<-->(Node2:0 I2:0) bwd: 64000 bps lat: 7 ms error: 5.0E-4 jit: 2.5 "
        "down\n"
        "Added link to node 0 - Link (Node1:1 I1:0)<-->(Node2:0 I2:0) bwd: 64000 bps lat: 7 ms error: 5.0E-4 jit: 2.5 "
        "down\n"
        "\nsimulation starts - first processing step with clock = 0\n\n"
        "\nsimulation ended - last processing step with clock = 0\n\n");
}

TEST_CASE("within a tick: dumps, notices, arrivals, clocks, timeouts, timers") {
  struct Control : ControlAlgorithm {
    Time initialise(Time /*now*/) override {
      start_timer(1, 5ms);
      set_timeout(5ms);
      return 5ms;
    }
    void on_timer(Time /*now*/, int /*id*/) override { println("control timer"); }
    void on_timeout(Time /*now*/) override { println("control timeout"); }
    void on_clock_tick(Time /*now*/) override { println("control clock"); }
    void show_routing_table(Time /*now*/) override { println("dump"); }
  };
  struct Application : Burst {
    Time initialise(Time /*now*/) override {
      set_timeout(5ms);
      return 5ms;
    }
    void on_timeout(Time /*now*/) override { println("cancelled by the arrival, so never"); }
    void on_clock_tick(Time /*now*/) override { println("application clock"); }
  };
  CHECK(transcript_of("node 0 1 EndSystemControl C count=1\nnode 1 1 A B\nlink 0.0 1.0 1Gbps 5 0 0\n"
                      "uplink 5 0.0 1.0\ndumproutes 5 1\nparameter stop 5",
                      with<Control, Application, Burst>()) ==
        "dump\n--> node 0 at 5 interface 0 going up\n--> node 1 at 5 interface 0 going up\n"
        "5#1\ncontrol clock\napplication clock\ncontrol timeout\ncontrol timer\n");
}

TEST_CASE("a replaced timeout stays queued, but a cancelled timer does not") {
  struct Fickle : ApplicationAlgorithm {
    Time initialise(Time /*now*/) override {
      set_timeout(50ms);
      set_timeout(10ms);
      start_timer(1, 90ms);
      cancel_timer(1);
      return 0;
    }
    void on_timeout(Time now) override { log("timeout at {}", now); }
  };
  CHECK(whole(alone, with<Fickle>()) ==
        Has{"log: A time 10 node 0 timeout at 10\n\nsimulation ended - last processing step with clock = 50\n"});
  CHECK(whole(alone + "parameter stop 20", with<Fickle>()) ==
        Has{"\nwarning - 1 events not run; stoped too early?\n\nsimulation ended - last processing step with clock = "
            "50"});
}

TEST_CASE("timers outlast arrivals, restart, and round up to the tick") {
  struct Timers : ApplicationAlgorithm {
    Time initialise(Time /*now*/) override {
      start_timer(7, 3ms);
      start_timer(-1, 4500us);
      start_timer(7, 9ms);
      send(create_data_packet(node_id(), "self"));
      return 0;
    }
    void on_receive(Time now, const Packet& packet) override { println("{} {}", now, packet.payload().text()); }
    void on_timer(Time now, int id) override { println("{} timer {}", now, id); }
  };
  CHECK(transcript_of(alone, with<Timers>()) == "1 self\n5 timer -1\n9 timer 7\n");
}

TEST_CASE("an event at time 0 runs after initialise and the first transmission") {
  CHECK(
      transcript_of("node 0 2 FloodingSwitch A count=1\nnode 1 1 EndSystemControl A\nlink 0.0 1.0 1Mbps 1 0 0\n"
                    "dumppacketstats 0 0",
                    with<Burst>()) ==
      "\nPkt stats for node 0 time 0 -  s 1 r 0 d 0 f 1\n u (node:0 ifc:0) r 0 s 1 <--> (node:1 ifc:0) r 1 s 0\n9#1\n");
}

TEST_CASE("a traceroute shows its path, and a looping packet expires") {
  struct Clockwise : ControlAlgorithm {
    void forward_packet(Time /*now*/, const Packet& packet, int /*iface*/) override { send(packet, 1); }
  };
  const std::string ring =
      "node 0 2 A B\nnode 1 2 A B\nnode 2 2 A B\nlink 0.1 1.0 1Gbps 1 0 0\nlink 1.1 2.0 1Gbps 1 0 0\n"
      "link 2.1 0.0 1Gbps 1 0 0\n";
  CHECK(transcript_of(ring + "traceroute 10 0 2", with<Clockwise, Burst>()) ==
        "--> node 0 time 10 traceroute to: 2\n--> node 2 time 12 received traceroute:  0 -> 1 -> 2\n");
  CHECK(transcript_of(ring + "traceroute 10 0 9", with<Clockwise, Burst>()) ==
        Has{"--> node 1 at 41 dropping expired trace route packet  0 -> 1 -> 2 -> 0 -> 1"});
}

TEST_CASE("nodes 10000 and 11111 are ordinary nodes") {
  std::string text =
      "link 0.0 10000.0 1Gbps 1 0 0\nlink 10000.1 11111.0 1Gbps 1 0 0\n"
      "node 0 1 EndSystemControl A count=1 to=11111\n";
  for (int id = 1; id <= 11111; ++id) text += fmt::format("node {} {} FloodingSwitch A\n", id, id == 10000 ? 2 : 1);
  CHECK(transcript_of(text, with<Burst>()) == "2#1\n");
}

TEST_CASE("a node's random numbers depend on the seed and on no other node") {
  struct Dice : ApplicationAlgorithm {
    Time initialise(Time /*now*/) override {
      println("{}", random().bits());
      return 0;
    }
  };
  const std::string one = transcript_of(alone, with<Dice>());
  const std::string two = transcript_of(alone + "node 1 0 EndSystemControl A", with<Dice>());
  CHECK(two.starts_with(one));
  CHECK(two != one + one);
  CHECK(transcript_of(alone, with<Dice>(), {1}) != one);
}

TEST_CASE("two simulations can be interleaved") {
  const Scenario scenario = load_scenario(source_path("configs/routing/count-to-infinity.txt"));
  Simulation first(scenario, builtin_algorithms());
  Simulation second(scenario, builtin_algorithms());
  while (first.step()) second.run_until(first.now());
  CHECK(first.node_counters(3).received == second.node_counters(3).received);
  CHECK(first.node_counters(3).received > 0);
}

}  // namespace ticknet::test
