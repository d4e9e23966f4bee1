#include "kernel/script.hpp"

namespace ticknet::test {
namespace {

// A control algorithm that runs a test's code at its first clock tick, at 5 ms.
struct Misuser : ControlAlgorithm {
  using Action = std::function<void(Misuser&)>;
  using ControlAlgorithm::create_control_packet, ControlAlgorithm::create_data_packet, ControlAlgorithm::link,
      ControlAlgorithm::log, ControlAlgorithm::send, ControlAlgorithm::set_timeout, ControlAlgorithm::start_timer;

  explicit Misuser(Action misuse) : action(std::move(misuse)) {}

  Time initialise(Time /*now*/) override { return 5ms; }
  void on_clock_tick(Time /*now*/) override { action(*this); }
  void forward_packet(Time /*now*/, const Packet& packet, int /*iface*/) override { send(packet); }

  Action action;
};

class Misuse : public Script {
 public:
  Misuse(const std::string& name, const Misuser::Action& action) : Script(registry_with(action)) {
    line("node 0 0 A EmptyApp").lower_limits({.packets_in_flight = 1000, .timers = 1000});
    step("at 5 ms, the control algorithm " + name);
  }

 private:
  static Registry registry_with(const Misuser::Action& action) {
    Registry registry = builtin_algorithms();
    registry.add<Misuser>("A", action);
    return registry;
  }
};

struct SettingsReader : ApplicationAlgorithm {
  Time initialise(Time /*now*/) override {
    println("{} {} {} {} {} {} {}", args().count(), args().address(0), args().integer(1), args().time("every", 1s),
            args().real("p", 0.5), args().has("loud"), parameters().has("triggered"));
    return 0;
  }
};

}  // namespace

TEST_CASE("an illegal downcall names node, class, upcall, time and rule") {
  Misuse("sends another node's packet on LOCAL", [](Misuser& node) { node.send(node.create_data_packet(3), LOCAL); })
      .expect_run_to_throw<AlgorithmError>(
          "node 0, A::on_clock_tick, at 5 ms: illegal downcall: send(packet, LOCAL) takes only packets for this node, "
          "but this one is for 3");
  Misuse("sends on interface -7", [](Misuser& node) {
    node.send(node.create_data_packet(3), -7);
  }).expect_run_to_throw<AlgorithmError>(Has{"send(packet, -7)"});
  Misuse("sends a control packet with no interface", [](Misuser& node) {
    node.send(node.create_control_packet(0, 1));
  }).expect_run_to_throw<AlgorithmError>(Has{"takes only DATA packets"});
  Misuse("sends a packet whose source is node 4", [](Misuser& node) {
    node.send(Packet(PacketType::DATA, 4, 1));
  }).expect_run_to_throw<AlgorithmError>(Has{"this one's source is 4"});
  Misuse("sets a timeout of less than a tick", [](Misuser& node) {
    node.set_timeout(999us);
  }).expect_run_to_throw<AlgorithmError>(Has{"a timeout must be at least one tick (1ms), but it is 0.999 ms"});
  Misuse("looks at a link that it does not have", [](Misuser& node) {
    node.link(0).is_up();
  }).expect_run_to_throw<AlgorithmError>(Has{"link(0): this node has 0 interface(s)"});
  Misuse("throws an int", [](Misuser& /*node*/) {
    throw 42;
  }).expect_run_to_throw<AlgorithmError>(Has{"it threw a value of type int"});
}

TEST_CASE("a clock period of less than a tick is illegal") {
  struct Hasty : ControlAlgorithm {
    Time initialise(Time /*now*/) override { return 10us; }
  };
  Script test(with<Hasty>());
  test.line("node 0 0 A EmptyApp");
  test.expect_run_to_throw<AlgorithmError>(Has{"A::initialise, at 0 ms: illegal downcall: the clock period"});
}

TEST_CASE("catching an illegal downcall does not undo it") {
  Misuse test("starts a timer of 0 ms, and catches the exception", [](Misuser& node) {
    try {
      node.start_timer(0, 0);
    } catch (...) {
      node.log("all is well");
    }
  });
  test.expect_run_to_throw<AlgorithmError>(Has{"a timer must be at least one tick"});
}

TEST_CASE("forward_packet that calls send(packet) reaches the limit on nesting") {
  Misuse test("sends a packet", [](Misuser& node) { node.send(node.create_data_packet(3)); });
  test.expect_run_to_throw<LimitError>(Has{"A::forward_packet, at 5 ms: more than 200 sends inside one another"});
}

TEST_CASE("an endless loop of sends reaches a limit") {
  Misuse test("drops packets for ever", [](Misuser& node) {
    for (;;) node.send(node.create_data_packet(3), UNKNOWN);
  });
  test.expect_run_to_throw<LimitError>(Has{"endless loop"});
}

TEST_CASE("an endless loop that restarts one timer reaches a limit") {
  Misuse test("restarts a timer for ever", [](Misuser& node) {
    for (;;) node.start_timer(0, 1s);
  });
  test.expect_run_to_throw<LimitError>(Has{"This one upcall has set 1001 of them"});
}

TEST_CASE("an endless loop of timeouts reaches a limit") {
  Misuse test("sets timeouts for ever", [](Misuser& node) {
    for (;;) node.set_timeout(1s);
  });
  test.expect_run_to_throw<LimitError>(Has{"--limit timers=N"});
}

TEST_CASE("a huge packet reaches a limit") {
  Misuse test("sends 5 GB in one packet",
              [](Misuser& node) { node.send(node.create_data_packet(0, Payload::zeros(5'000'000'000)), LOCAL); });
  test.expect_run_to_throw<LimitError>(Has{"This one has 5000000020"});
}

TEST_CASE("flooding on a mesh is recognised as a storm") {
  for (const char* part : {"broadcast storm: they are all copies of 1 packet(s)", "0.1-1.1"}) {
    Script test;
    test.line("node 0 3 FloodingSwitch A count=1 to=9").line("node 1 3 FloodingSwitch A");
    for (const int iface : {0, 1, 2}) test.line(fmt::format("link 0.{0} 1.{0} 1Gbps 1 0 0", iface));
    test.lower_limits({.packets_in_flight = 5000});
    test.expect_run_to_throw<LimitError>(Has{part});
  }
}

TEST_CASE("a downcall in a constructor is explained") {
  struct Early : ControlAlgorithm {
    int count = interface_count();
  };
  Script test(with<Early>());
  test.line("node 0 0 A EmptyApp");
  test.expect_run_to_throw<AlgorithmError>(
      Has{"A::constructor, at 0 ms: it threw std::logic_error: downcalls do not work in a constructor"});
}

TEST_CASE("an application reads its arguments") {
  Script test(with<SettingsReader>());
  const auto give = [&](const std::string& arguments) {
    test.line("name 0 me").line("node 0 0 EndSystemControl A " + arguments);
  };
  SUBCASE("by position or by name") {
    give("every=1.5s me p=15% -4 loud");
    test.run().expect_output("3 0 -4 1500 0.15 true false\n");
  }
  SUBCASE("with defaults, and 11111 as BROADCAST") {
    give("11111 0");
    test.run().expect_output(fmt::format("2 {} 0 1000 0.5 false false\n", BROADCAST));
  }
  SUBCASE("a missing argument points at the scenario's line") {
    give("0");
    test.expect_run_to_throw<InputError>(
        Has{"test.txt:2: error: A on node 0: argument 1 is missing\n    2 | node 0 0 EndSystemControl A 0\n"});
  }
  SUBCASE("a malformed argument is named") {
    give("0 1 every=often");
    test.expect_run_to_throw<InputError>(Has{"'every' must be a time, not 'often'"});
  }
}

TEST_CASE("a name is rewritten, then looked up whole, then by its last part") {
  Steps steps;
  Registry registry = builtin_algorithms();
  steps.add("the program adds Sender and EmptyApp, and uses DistanceVector for DVControl");
  registry.add<SettingsReader>("Sender");
  registry.add<SettingsReader>("EmptyApp");
  registry.use("DVControl", "DistanceVector");
  steps.add("expect: the last part of a name is rewritten");
  CHECK(registry.find("course.DVControl")->name == "DistanceVector");
  steps.add("expect: a built-in's whole name wins over a last part");
  CHECK(registry.find("cnss.examples.Sender")->origin.empty());
  steps.add("expect: otherwise the program's class wins");
  CHECK(registry.find("other.Sender")->origin == "the program");
  CHECK(registry.find("cnss.lib.EmptyApp")->origin == "the program");
  steps.add("expect: no built-in has the name of an exercise");
  for (const char* exercise : {"DVControl", "Flood", "Sender"}) CHECK(builtin_algorithms().find(exercise) == nullptr);
}

TEST_CASE("a class that is missing or in the wrong place is an input error") {
  const std::pair<const char*, Has> cases[] = {
      {"node 0 0 DistanceVektor EmptyApp", {"did you mean 'DistanceVector'?"}},
      {"node 0 0 DVControl EmptyApp", {"-p DVControl.cpp"}},
      {"node 0 0 FloodingSwitch FloodingSwitch", {"is a control algorithm, but is used as an application"}},
      {"node 0 2 EndSystemControl EmptyApp", {"takes at most 1 interface, but node 0 has 2"}},
  };
  for (const auto& [line, complaint] : cases) Script(builtin_algorithms()).line(line).expect_registry_to_say(complaint);
}

}  // namespace ticknet::test
