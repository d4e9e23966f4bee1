#include "harness/scripted.hpp"
#include "harness/steps.hpp"

namespace ticknet::test {
namespace {

struct ScenarioText {
  // The errors and warnings for a file called "s" with this text.
  std::string messages_for(const std::string& text, const ReadOptions& options = {}) {
    steps.add("read the scenario {:?}", text.substr(0, 300));
    return to_string(parse_scenario(text, "s", options).diagnostics);
  }

  std::string limit_error_for(const std::string& text, const ReadOptions& options = {}) {
    return message_of<LimitError>([&] { messages_for(text, options); });
  }

  static std::string whole_transcript(const std::string& text) {
    return transcript_of(text, builtin_algorithms(), {}, /*whole=*/true);
  }

  // Lines 1 and 2.
  const std::string two_hosts = "node 0 1 EndSystemControl EmptyApp\nnode 1 1 EndSystemControl EmptyApp\n";
  // Lines 1 to 3.
  const std::string linked = two_hosts + "link 0.0 1.0 1000000 10 0 0\n";
  Steps steps;
};

}  // namespace

TEST_CASE_FIXTURE(ScenarioText, "spelling, spacing, order, units and names do not change the run") {
  const std::string plain = linked + "parameter stop 3000\ndumppacketstats 1500 all\ndownlink 2000 0.0 1.0\n";
  const std::string fancy =
      "Dump_Packets_Stats 1.5s ALL # all of them\n\tLINK  left.0 1.0\t${rate} 10ms 0% 0,0 UP\n"
      "down_link 2s 1.0 left.0\nparameter stop 1\nparameter stop 3s # the last one counts\n"
      "parameter rate ${mega}Mbps\nparameter mega 1\nname 0 left\n" +
      two_hosts;
  CHECK(messages_for(fancy).empty());
  CHECK(whole_transcript(fancy) == whole_transcript(plain));
}

TEST_CASE_FIXTURE(ScenarioText, "--set wins over the file, and may add a parameter") {
  const auto read = parse_scenario(two_hosts + "parameter r 1\nlink 0.0 1.0 ${r} 1 0 0", "s",
                                   {{{"r", "2Mbps"}, {"trace", ""}, {"stop", "5s"}}});
  CHECK(read.scenario.links.at(0).rate == 2'000'000);
  CHECK(read.scenario.trace);
  CHECK(read.scenario.stop == Time(5s));
  CHECK(messages_for(linked, {{{"stop", "soon"}}}) == Has{"s: error: --set stop: the time must be a time"});
}

TEST_CASE_FIXTURE(ScenarioText, "an error shows the file, the line number, the line and a hint") {
  CHECK(messages_for(linked + "dumprotes 100 all") ==
        "s:4: error: no line starts with 'dumprotes'\n    4 | dumprotes 100 all\n  hint: did you mean 'dumproutes'?\n");
}

TEST_CASE_FIXTURE(ScenarioText, "each mistake gets its own message") {
  const std::vector<std::pair<std::string, std::string>> cases{
      {linked + "node 1 1 A B", "s:4: error: node 1 is already defined on line 2"},
      {linked + "node 3 0 A B", "s:4: error: there is a node 3 but no node 2"},
      {linked + "link 0.0 1.0 5 5 0 0", "s:4: error: 0.0 is already used on line 3"},
      {linked + "downlink 5 0.0 1.3", "s:4: error: no link joins 0.0 and 1.3"},
      {linked + "dumproutes", "s:4: error: the time and the node are missing"},
      {linked + "dumproutes -5 all", "s:4: error: a time cannot be negative"},
      {linked + "dumproutes 0.5 all", "s:4: error: 500us is not a whole number of milliseconds"},
      {linked + "dumproutes 5 9", "s:4: error: there is no node 9"},
      {linked + "dumproutes 5 all of them", "s:4: error: 'of' is not expected here"},
      {linked + "dumproutes ${when} all", "s:4: error: there is no parameter 'when'"},
      {linked + "parameter a ${b}\nparameter b ${a}", "is defined in terms of itself"},
      {linked + "parameter stop", "s:4: error: stop needs a value"},
      {linked + "parameter stop=5", "separated by a space"},
      {linked + "parameter stop 1e25", "s:4: error: the time is out of range"},
      {linked + "name 0 Alice\ntraceroute 1 Alise 1", "did you mean 'Alice'?"},
      {linked + "name 0 x\nname 1 x", "s:5: error: 'x' already names node 0"},
      {linked + "name 0 7", "cannot be a node's name"},
      {linked + "name 5 x", "s:4: error: there is no node 5"},
      {two_hosts + "link 0.0 1.0 1000 10 15 0", "did you mean 0.15 or 15%?"},
      {two_hosts + "link 0.0 1.1 1000 10 0 0", "s:3: error: node 1 has only interface 0"},
      {two_hosts + "link 0.0 1.0 1000 10", "LOSS and JITTER are missing"},
      {two_hosts + "link 0.0 1.0 0 10 0 0", "the rate must be positive"},
      {two_hosts + "link 0 1 1000 10 0 0", "must be NODE.INTERFACE"},
      {two_hosts + "link 0.0 1.0 20 2000000 0 0", "s:3: warning: 20 bit/s with 2000000 ms looks like"},
      {two_hosts, "s:1: warning: interface 0 of node 0 has no link"},
      {linked + "parameter stop 10\ndumproutes 11 all", "s:5: warning: the run stops before this event"},
      {linked + "traceroute 1 0 8", "s:4: warning: there is no node 8"},
      {linked + "parameter Stop 5", "did you mean 'stop'?"},
      {"# nothing\n", "s: warning: the scenario has no nodes"},
      {linked + "parameter cnss 2019", "s:4: error: the edition of CNSS must be 2020 or 2021"},
      {linked + "parameter initial_ttl 1", "s:4: error: initial_ttl"},
  };
  for (const auto& [text, message] : cases) CHECK(ScenarioText().messages_for(text) == Has{message});
}

TEST_CASE("every mistake is reported, once and in order") {
  const auto found = parse_scenario(
                         "nod 0 1 A B\nnode 1 x A B\nlink 0.0 1.0 fast -1 0 0\ndownlink 1 0.0 1.0\n"
                         "dumproutes 1 5\n",
                         "s")
                         .diagnostics;
  std::vector<int> lines;
  for (const Diagnostic& diagnostic : found) lines.push_back(diagnostic.line);
  CHECK(lines == std::vector{1, 2, 3, 3, 5});
}

TEST_CASE_FIXTURE(ScenarioText, "input that exceeds a limit is refused, and the message names the limit") {
  CHECK(limit_error_for("node 0 2000000000 A B") == Has{"--limit interfaces=N"});
  CHECK(limit_error_for(linked, {{}, {.nodes = 1}}) == Has{"s:2: more than 1 nodes"});
  CHECK(limit_error_for(std::string(100'000, 'x')) == Has{"line-length"});
  std::string junk;
  for (int line = 0; line < 5000; ++line) junk += "junk\n";
  CHECK(messages_for(junk) == Has{"stopped after 200 errors"});
}

TEST_CASE("a scenario built in code is validated too") {
  Scenario scenario;
  scenario.nodes = {{.id = 0, .interfaces = 1}};
  scenario.links = {{.a = {0, 0}, .b = {1, 0}}};
  CHECK(message_of<InputError>([&] { Simulation(scenario, builtin_algorithms()).run(); }) == Has{"there is no node 1"});
}

}  // namespace ticknet::test
