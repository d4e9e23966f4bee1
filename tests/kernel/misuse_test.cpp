#include "support/scripted.hpp"

namespace ticknet::test {
namespace {

struct Misuser : ControlAlgorithm {
  Time initialise(Time /*now*/) override { return parameters().text("how") == "period" ? Time(10us) : Time(5ms); }

  void on_clock_tick(Time /*now*/) override {
    const std::string how = parameters().text("how");
    if (how == "local") send(create_data_packet(3), LOCAL);
    if (how == "iface") send(create_data_packet(3), -7);
    if (how == "control") send(create_control_packet(0, 1));
    if (how == "source") send(Packet(PacketType::DATA, 4, 1));
    if (how == "timeout") set_timeout(999us);
    if (how == "link") link(0).is_up();
    if (how == "int") throw 42;
    if (how == "recurse") send(create_data_packet(3));
    if (how == "huge") send(create_data_packet(0, Payload::zeros(5'000'000'000)), LOCAL);
    while (how == "flood") send(create_data_packet(3), UNKNOWN);
    while (how == "timers") set_timeout(1s);
    try {
      if (how == "hide") start_timer(0, 0);
    } catch (...) {
      log("all is well");
    }
  }

  void forward_packet(Time /*now*/, const Packet& packet, int /*iface*/) override { send(packet); }
};

template <class Failure>
std::string failure(const std::string& how) {
  return message_of<Failure>([&] {
    transcript_of("node 0 0 A EmptyApp\nparameter how " + how, with<Misuser>(),
                  {.limits = {.packets_in_flight = 1000, .timers = 1000}});
  });
}

struct Reader : ApplicationAlgorithm {
  Time initialise(Time /*now*/) override {
    println("{} {} {} {} {} {} {}", args().count(), args().address(0), args().integer(1), args().time("every", 1s),
            args().real("p", 0.5), args().has("loud"), parameters().has("triggered"));
    return 0;
  }
};

std::string read_settings(const std::string& arguments) {
  return transcript_of("name 0 me\nnode 0 0 EndSystemControl A " + arguments, with<Reader>());
}

}  // namespace

TEST_CASE("an illegal downcall names node, class, upcall, time and rule") {
  CHECK(failure<AlgorithmError>("local") ==
        "node 0, A::on_clock_tick, at 5 ms: illegal downcall: send(packet, LOCAL) takes only packets for this node, "
        "but this one is for 3");
  CHECK(failure<AlgorithmError>("iface") == Has{"send(packet, -7)"});
  CHECK(failure<AlgorithmError>("control") == Has{"takes only DATA packets"});
  CHECK(failure<AlgorithmError>("source") == Has{"this one's source is 4"});
  CHECK(failure<AlgorithmError>("timeout") == Has{"a timeout must be at least one tick (1ms), but it is 0.999 ms"});
  CHECK(failure<AlgorithmError>("period") == Has{"A::initialise, at 0 ms: illegal downcall: the clock period"});
  CHECK(failure<AlgorithmError>("link") == Has{"link(0): this node has 0 interface(s)"});
  CHECK(failure<AlgorithmError>("int") == Has{"it threw a value of type int"});
}

TEST_CASE("catching an illegal downcall does not undo it") {
  CHECK(failure<AlgorithmError>("hide") == Has{"a timer must be at least one tick"});
}

TEST_CASE("an upcall without end reaches a limit") {
  CHECK(failure<LimitError>("recurse") == Has{"A::forward_packet, at 5 ms: more than 200 sends inside one another"});
  CHECK(failure<LimitError>("flood") == Has{"endless loop"});
  CHECK(failure<LimitError>("timers") == Has{"--limit timers=N"});
  CHECK(failure<LimitError>("huge") == Has{"This one has 5000000020"});
}

TEST_CASE("flooding on a mesh is recognised as a storm") {
  const std::string mesh =
      "node 0 3 FloodingSwitch A count=1 to=9\nnode 1 3 FloodingSwitch A\nlink 0.0 1.0 1Gbps 1 0 0\n"
      "link 0.1 1.1 1Gbps 1 0 0\nlink 0.2 1.2 1Gbps 1 0 0";
  const auto message =
      message_of<LimitError>([&] { transcript_of(mesh, with<Burst>(), {.limits = {.packets_in_flight = 5000}}); });
  CHECK(message == Has{"broadcast storm: they are all copies of 1 packet(s)"});
  CHECK(message == Has{"0.1-1.1"});
}

TEST_CASE("a downcall in a constructor is explained") {
  struct Early : ControlAlgorithm {
    int count = interface_count();
  };
  CHECK(message_of<AlgorithmError>([] { transcript_of("node 0 0 A EmptyApp", with<Early>()); }) ==
        Has{"A::constructor, at 0 ms: it threw std::logic_error: downcalls do not work in a constructor"});
}

TEST_CASE("arguments go by position or by name") {
  CHECK(read_settings("every=1.5s me p=15% -4 loud") == "3 0 -4 1500 0.15 true false\n");
  CHECK(read_settings("11111 0") == fmt::format("2 {} 0 1000 0.5 false false\n", BROADCAST));
}

TEST_CASE("a bad argument points at the scenario's line") {
  CHECK(message_of<InputError>([] { read_settings("0"); }) ==
        Has{"test.txt:2: error: A on node 0: argument 1 is missing\n    2 | node 0 0 EndSystemControl A 0\n"});
  CHECK(message_of<InputError>([] { read_settings("0 1 every=often"); }) == Has{"'every' must be a time, not 'often'"});
}

TEST_CASE("a parameter that nearly matches one an algorithm asked for gets a warning") {
  Simulation simulation(scenario_of("node 0 0 EndSystemControl A 0 0\nparameter trigered\nparameter other"),
                        with<Reader>());
  simulation.run();
  REQUIRE(simulation.warnings().size() == 1);
  CHECK(simulation.warnings()[0].hint == "did you mean 'triggered'?");
}

TEST_CASE("a name is rewritten, then looked up whole, then by its last part") {
  Registry registry = builtin_algorithms();
  registry.add<Reader>("Sender");
  registry.add<Reader>("EmptyApp");
  registry.use("DVControl", "DistanceVector");
  CHECK(registry.find("course.DVControl")->name == "DistanceVector");
  CHECK(registry.find("cnss.examples.Sender")->origin.empty());
  CHECK(registry.find("other.Sender")->origin == "the program");
  CHECK(registry.find("cnss.lib.EmptyApp")->origin == "the program");
  for (const char* exercise : {"DVControl", "Flood", "Sender"}) CHECK(builtin_algorithms().find(exercise) == nullptr);
}

TEST_CASE("a class that is missing or in the wrong place is an input error") {
  const auto problems = [](const std::string& text) {
    return to_string(builtin_algorithms().check(scenario_of(text)));
  };
  CHECK(problems("node 0 0 DistanceVektor EmptyApp") == Has{"did you mean 'DistanceVector'?"});
  CHECK(problems("node 0 0 DVControl EmptyApp") == Has{"-p DVControl.cpp"});
  CHECK(problems("node 0 0 FloodingSwitch FloodingSwitch") ==
        Has{"is a control algorithm, but is used as an application"});
  CHECK(problems("node 0 2 EndSystemControl EmptyApp") == Has{"takes at most 1 interface, but node 0 has 2"});
}

}  // namespace ticknet::test
