#include "analysis/expectations/judge.hpp"
#include "analysis/expectations/witness.hpp"
#include "support/scripted.hpp"
#include "support/workspace.hpp"

namespace ticknet::test {
namespace {

// The explanations of the expectations that are false.
std::string failures(const std::string& text, const Registry& registry = builtin_algorithms()) {
  const Scenario scenario = scenario_of(text);
  Console console;
  Witness witness(decode_questions(encode(questions_of(scenario))), console);
  Simulation simulation(scenario, registry);
  std::string found;
  for (const auto& verdict : judge(scenario, 0, decode_answers(encode(witness.attend(simulation))))) {
    if (!verdict.held) found += verdict.explanation + "\n";
  }
  return found;
}

// The direct link from 0 to 2 costs 10, but has the least latency.
std::string triangle(const std::string& control) {
  return fmt::format(
      "node 0 2 {0} EmptyApp\nnode 1 2 {0} EmptyApp\nnode 2 2 {0} EmptyApp\nparameter stop 9s\n"
      "link 0.0 1.0 100Mbps 5 0 0\nlink 1.1 2.0 100Mbps 5 0 0\nlink 2.1 0.1 10Mbps 5 0 0\n",
      control);
}

}  // namespace

TEST_CASE("true expectations hold") {
  CHECK(failures(triangle("DistanceVector") +
                 "expect 500 unreachable 0 1\nexpect 3s reachable all\nexpect 3s loop_free\n"
                 "expect 3s shortest_paths\nexpect 3500 sent all = 18\n"
                 "expect 3500 received 0 = 2 since=2500")
            .empty());
}

TEST_CASE("a false expectation explains itself") {
  const std::string routed = triangle("DistanceVector");
  CHECK(failures(routed + "expect 500 reachable 0 1") == "at 500 ms, 0 -> 1 is dropped by 0\n");
  CHECK(failures(routed + "name 2 C\nexpect 3s unreachable 0 C") == "at 3000 ms, 0 -> C arrives: 0 -> 1 -> C\n");
  CHECK(failures(routed + "expect 1500 shortest_paths") == Has{"0 -> 2 goes 0 -> 2 at cost 10; 0 -> 1 -> 2 costs 2"});
  CHECK(failures(routed + "expect 3s shortest_paths cost=latency") == Has{"at cost 10 ms; 0 -> 2 costs 5 ms"});
  CHECK(failures(routed + "expect 3s shortest_paths cost=hops") == Has{"at cost 2; 0 -> 2 costs 1"});
  CHECK(failures(routed + "expect 3500 sent 1 <= 4") == "at 3500 ms, node 1 had sent 6 packet(s): 2 too many\n");
  CHECK(failures(routed + "expect 10s loop_free") == Has{"it stops at 9000 ms"});
}

TEST_CASE("a link event counts from its own tick, and a loop is shown") {
  const std::string cut = triangle("DistanceVector") + "downlink 3500 1.1 2.0\ndownlink 3500 2.1 0.1\n";
  CHECK(failures(cut + "expect 3500 reachable 0 2") == "at 3500 ms, 0 -> 2 is dropped by 1 after 0 -> 1\n");
  CHECK(failures(cut + "expect 3500 shortest_paths").empty());  // it asks nothing of pairs that no path joins
  CHECK(failures(triangle("A") + "expect 1 reachable 0 2", [] {
          struct First : ControlAlgorithm {
            void forward_packet(Time /*now*/, const Packet& packet, int /*iface*/) override { send(packet, 0); }
          };
          return with<First>();
        }()) == "at 1 ms, 0 -> 2 loops: 0 -> 1 -> 0\n");
}

TEST_CASE("flooding loops, unless duplicates are dropped") {
  const std::string flooded =
      triangle("LearningSwitch") + "node 3 0 LearningSwitch EmptyApp\nexpect 1 reachable 0 2\nexpect 1 loop_free\n";
  CHECK(failures(flooded) == Has{"0 -> 3 loops: 0 -> 1 -> 2 -> 0"});
  CHECK(failures(flooded + "parameter drop_duplicates").empty());
}

TEST_CASE("a transfer must be whole and exact") {
  struct Sloppy : ApplicationAlgorithm {
    Time initialise(Time /*now*/) override {
      deliver(0, read_stream(0, 5));
      deliver(0, read_stream(args().integer(0), 6));
      return 0;
    }
  };
  const auto transfer = [](const char* offset, const char* size) {
    return failures(fmt::format("node 0 0 EndSystemControl A {}\nexpect 1 transferred 0 0 {}", offset, size),
                    with<Sloppy>());
  };
  CHECK(transfer("5", "11").empty());
  CHECK(transfer("5", "12") == Has{"delivered 11 bytes from node 0, of 12 expected"});
  CHECK(transfer("5", "10") == Has{"delivered 11 bytes from node 0, of 10 expected"});
  CHECK(transfer("6", "11") == Has{"first at offset 5"});
}

TEST_CASE("the reference senders transfer intact over loss and reordering") {
  for (const char* sender : {"StopAndWaitSender 1", "GoBackNSender 1 window=8", "SelectiveRepeatSender 1 window=8",
                             "SelectiveRepeatSender 1 window=8 adaptive"}) {
    CHECK(failures(fmt::format("node 0 1 EndSystemControl {} size=100500 timeout=150\n"
                               "node 1 1 EndSystemControl TransferReceiver window=8\nlink 0.0 1.0 2Mbps 20 10% 5\n"
                               "expect 200s transferred 0 1 100500\nexpect 600s sent all = 0 since=200s",
                               sender))
              .empty());
  }
}

TEST_CASE("the judge does not take a path on trust") {
  const Scenario scenario = scenario_of(triangle("A") + "downlink 1 0.0 1.0\nexpect 5 reachable 0 1");
  const auto verdict_on = [&](Journey journey) { return judge(scenario, 0, {{{}, {std::move(journey)}}}).at(0); };
  CHECK(verdict_on({0, 1, true, {1, 0}}).held);
  CHECK(verdict_on({0, 1, true, {0}}).explanation == Has{"whose link is down"});
  CHECK(!verdict_on({0, 1, true, {1}}).held);
  CHECK(!verdict_on({0, 2, true, {1}}).held);
}

TEST_CASE_FIXTURE(Workspace, "judging leaves no mark on the run") {
  const std::string scenario = triangle("HotPotato") + "traceroute 5 0 9\ntraceroute 50 1 2\ndumppacketstats 90 all\n";
  const std::string command = "ticknet run s.txt -p \"$SRC/plugins/HotPotato.cpp\" --set trace_forwarding";
  write("s.txt", scenario);
  const std::string plain = output_of(command);
  write("s.txt", scenario + "expect 3 reachable all\nexpect 20 loop_free\nexpect 5s unreachable 0 1\n");
  const ProcessResult judged = run(command);
  CHECK(judged.out == plain);
  CHECK(judged.exit_code == 1);
  CHECK(judged.err == Has{"2 of 3 expectation(s) held"});
}

TEST_CASE_FIXTURE(Workspace, "a crash while probing fails the expectation and spares the run") {
  write("R.cpp",
        "#include <ticknet/ticknet.hpp>\nusing namespace ticknet;\nstruct R : ControlAlgorithm {\n"
        "void forward_packet(Time, const Packet&, int) override { *(volatile int*)0 = 1; } };\nTICKNET_ALGORITHM(R)");
  write("s.txt", triangle("R") + "expect 7 reachable 1 2");
  const ProcessResult result = run("ticknet run s.txt -p R.cpp");
  CHECK(result.exit_code == 1);
  CHECK(result.out == Has{"simulation ended"});
  CHECK(result.err == Has{"could not be forwarded: node 1, R::forward_packet, at 7 ms: segmentation fault"});
}

}  // namespace ticknet::test
