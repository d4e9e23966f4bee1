#include "harness/workspace.hpp"
#include "kernel/script.hpp"

namespace ticknet::test {
namespace {

const std::string lone_node = "node 0 0 EndSystemControl A";

// A simulation, with everything that it prints.
struct Recorded {
  Recorded(const Scenario& scenario, std::uint64_t seed) : simulation(scenario, builtin_algorithms(), {seed}) {
    simulation.observe(transcript);
  }

  std::string output;
  Transcript transcript{[this](std::string_view piece) { output += piece; }};
  Simulation simulation;
};

}  // namespace

TEST_CASE("the transcript opens and closes as CNSS's does") {
  Script test;
  test.line("node 1 1 x.EndSystemControl EmptyApp").line("node 0 1 EndSystemControl EmptyApp");
  test.line("link 1.0 0.0 64kbps 7 0.0005 2.5 down");
  test.whole_transcript().run();
  test.expect_output(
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

TEST_CASE("within a tick: dumps, link changes, arrivals, clocks, timeouts, timers") {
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
  Script test(with<Control, Application, Burst>());
  test.line("node 0 1 EndSystemControl C count=1").line("node 1 1 A B").line("link 0.0 1.0 1Gbps 5 0 0");
  test.step("node 1 has both clocks, both timeouts, a timer and an arrival at 5 ms");
  test.line("uplink 5 0.0 1.0").line("dumproutes 5 1").line("parameter stop 5");
  test.run().expect_output(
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
  Script test(with<Fickle>());
  test.line(lone_node).whole_transcript();
  test.step("the application replaces a timeout of 50 ms by one of 10 ms, and cancels a timer of 90 ms");
  SUBCASE("the run ends at the old timeout") {
    test.run().expect_output(
        Has{"log: A time 10 node 0 timeout at 10\n\nsimulation ended - last processing step with clock = 50\n"});
  }
  SUBCASE("only the old timeout counts as not run") {
    test.line("parameter stop 20");
    test.run().expect_output(
        Has{"\nwarning - 1 events not run; stoped too early?\n\n"
            "simulation ended - last processing step with clock = 50"});
  }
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
  Script test(with<Timers>());
  test.line(lone_node);
  test.step("the application starts timer 7 twice and timer -1 once, and sends itself a packet");
  test.run().expect_output("1 self\n5 timer -1\n9 timer 7\n");
}

TEST_CASE("an event at time 0 runs after initialise and the first transmission") {
  Script test;
  test.line("node 0 2 FloodingSwitch A count=1").line("node 1 1 EndSystemControl A").line("link 0.0 1.0 1Mbps 1 0 0");
  test.line("dumppacketstats 0 0");
  test.run().expect_output(
      "\nPkt stats for node 0 time 0 -  s 1 r 0 d 0 f 1\n u (node:0 ifc:0) r 0 s 1 <--> (node:1 ifc:0) r 1 s 0\n9#1\n");
}

TEST_CASE("a traceroute goes round a ring") {
  struct Clockwise : ControlAlgorithm {
    void forward_packet(Time /*now*/, const Packet& packet, int /*iface*/) override { send(packet, 1); }
  };
  Script test(with<Clockwise, Burst>());
  for (const int node : {0, 1, 2}) {
    test.line(fmt::format("node {} 2 A B", node)).line(fmt::format("link {}.1 {}.0 1Gbps 1 0 0", node, (node + 1) % 3));
  }
  SUBCASE("it shows its path") {
    test.line("traceroute 10 0 2");
    test.run().expect_output(
        "--> node 0 time 10 traceroute to: 2\n--> node 2 time 12 received traceroute:  0 -> 1 -> 2\n");
  }
  SUBCASE("it expires if its destination does not exist") {
    test.line("traceroute 10 0 9");
    test.run().expect_output(Has{"--> node 1 at 41 dropping expired trace route packet  0 -> 1 -> 2 -> 0 -> 1"});
  }
}

TEST_CASE("nodes 10000 and 11111 are ordinary nodes") {
  Steps steps;
  steps.add("node 0 sends a packet through node 10000 to node 11111");
  std::string text =
      "link 0.0 10000.0 1Gbps 1 0 0\nlink 10000.1 11111.0 1Gbps 1 0 0\n"
      "node 0 1 EndSystemControl A count=1 to=11111\n";
  for (int id = 1; id <= 11111; ++id) text += fmt::format("node {} {} FloodingSwitch A\n", id, id == 10000 ? 2 : 1);
  steps.add("expect: only node 11111 receives it, after two hops");
  CHECK(transcript_of(text, with<Burst>()) == "2#1\n");
}

TEST_CASE("a node's random numbers depend on the seed and on no other node") {
  struct Dice : ApplicationAlgorithm {
    Time initialise(Time /*now*/) override {
      println("{}", random().bits());
      return 0;
    }
  };
  Steps steps;
  steps.add("node 0 prints a random number, alone and then beside node 1");
  const std::string one = transcript_of(lone_node, with<Dice>());
  const std::string two = transcript_of(lone_node + "\nnode 1 0 EndSystemControl A", with<Dice>());
  steps.add("expect: node 0 prints the same number both times");
  CHECK(two.starts_with(one));
  steps.add("expect: node 1 prints another number");
  CHECK(two != one + one);
  steps.add("expect: another seed gives another number");
  CHECK(transcript_of(lone_node, with<Dice>(), {1}) != one);
}

TEST_CASE("two interleaved simulations each do what they do alone") {
  Steps steps;
  Scenario scenario = load_scenario(source_path("configs/routing/count-to-infinity.txt"));
  std::uint64_t second_seed = 0;
  SUBCASE("two copies of one run") {}
  SUBCASE("two seeds, with random loss") {
    steps.add("every link loses 20 %, and the second run has another seed");
    for (LinkSpec& link : scenario.links) link.loss = 0.2;
    second_seed = 1;
  }

  steps.add("run each alone");
  Recorded first_alone(scenario, 0);
  first_alone.simulation.run();
  Recorded second_alone(scenario, second_seed);
  second_alone.simulation.run();

  steps.add("run both again, taking turns tick by tick");
  Recorded first(scenario, 0);
  Recorded second(scenario, second_seed);
  while (first.simulation.step()) second.simulation.run_until(first.simulation.now());
  const auto received = [](const Recorded& run) { return run.simulation.node_counters(3).received; };
  steps.add("expect: packets arrive, and the two runs are alike only if their seeds are");
  CHECK(received(first) > 0);
  if (second_seed == 0) CHECK(received(first) == received(second));
  CHECK((first.output == second.output) == (second_seed == 0));

  steps.add("end both, and expect the transcript and counters of the runs alone");
  first.simulation.run();
  second.simulation.run();
  CHECK(first.output == first_alone.output);
  CHECK(second.output == second_alone.output);
  CHECK(received(first) == received(first_alone));
  CHECK(received(second) == received(second_alone));
}

TEST_CASE("a program can ask what a node would do with a packet") {
  using Arrival = Simulation::Arrival;
  using Departure = Simulation::Departure;
  Script test;
  test.two_nodes_joined_by("1Mbps 1 0 0").seed(5).run_until(0);
  const Simulation& simulation = test.simulation();
  test.expect("the options are those given", simulation.options().seed, 5U);

  Packet packet(PacketType::DATA, 0, 1);
  test.expect("its destination delivers it", simulation.try_arrival(1, packet), Arrival::delivered);
  test.expect("delivery keeps the TTL", packet.ttl(), 32);
  test.expect("another node forwards it", simulation.try_arrival(0, packet), Arrival::forwarded);
  test.expect("forwarding lowers the TTL", packet.ttl(), 31);
  packet.set_ttl(1);
  test.expect("with TTL 1 it expires, even at its destination", simulation.try_arrival(1, packet), Arrival::expired);
  Packet hello(PacketType::CONTROL, 0, ONEHOP);
  test.expect("any node delivers ONEHOP", simulation.try_arrival(1, hello), Arrival::delivered);

  test.expect("an interface leads to its link", simulation.try_departure(0, packet, 0), Departure::sent_to_link);
  test.expect("UNKNOWN drops", simulation.try_departure(0, packet, UNKNOWN), Departure::dropped);
  test.expect("an interface that does not exist drops", simulation.try_departure(1, packet, 1), Departure::dropped);
  test.expect("a packet for the node itself loops back", simulation.try_departure(1, packet, 0),
              Departure::looped_back);
  test.expect("nothing was counted", simulation.node_counters(1).received + simulation.node_counters(0).sent, 0);
}

TEST_CASE("a packet sent from on_advance does not turn the clock back") {
  struct Sender : Observer {
    void on_advance(Time next) override {
      if (times.empty()) simulation->send(0, 0, {});
      times += fmt::format("{} ", next);
    }
    Simulation* simulation = nullptr;
    std::string times;
  } sender;
  Script test;
  test.line(lone_node).line("dumpappstate 50 0");
  test.step("an observer sends a packet just before the clock moves to 50 ms");
  sender.simulation = &test.simulation();
  test.simulation().observe(sender);
  test.run().expect_arrivals({{1, 52ms}});
  test.expect("the ticks are in order", sender.times, "50 51 52 ");
}

TEST_CASE("a timer started in try_forwarding or a destructor is not put in the past") {
  struct Late : ControlAlgorithm {
    ~Late() override {
      set_timeout(1ms);
      send(create_data_packet(node_id()), LOCAL);
    }
    Time initialise(Time /*now*/) override {
      start_timer(1, 90ms);
      cancel_timer(1);
      return 0;
    }
    void forward_packet(Time /*now*/, const Packet& /*packet*/, int /*iface*/) override {
      start_timer(2, 5ms);
      start_timer(3, 200ms);
    }
    void on_timer(Time now, int id) override {
      println("{} timer {}", now, id);
      cancel_timer(3);
    }
  };
  Script test(with<Late>());
  test.line("node 0 0 A EmptyApp");
  test.run_until(100ms).step("the queue has passed a cancelled timer at 90 ms, but the clock is still at 0");
  test.step("try_forwarding at 20 ms starts a timer of 5 ms");
  test.simulation().try_forwarding(20ms, 0, Packet(PacketType::DATA, 0, 1), LOCAL);
  test.run().expect_output("91 timer 2\n");
  test.step("the destructor sets a timeout and sends, after another cancelled timer has been passed");
  test.simulation().destroy_algorithms();
}

}  // namespace ticknet::test
