// The counters of links and interfaces, and the different things that "dropped" can mean.
#include "harness/scripted.hpp"
#include "harness/steps.hpp"

#include <ticknet/expectations.hpp>

namespace ticknet::test {
namespace {

// H sends 10 packets at once. One is transmitted, 3 wait, and link L1 drops the other 6. The second link loses all 4.
class DropsAndLosses {
 public:
  void add(const std::string& line) {
    steps_.add("add `{}`", line);
    text_ += line + "\n";
  }

  Verdict verdict_on(const std::string& claim) {
    steps_.add("judge `expect 1s {}`", claim);
    Simulation simulation(scenario_of("expect 1s " + claim + "\n" + text_), with<Burst>());
    return run_and_judge(simulation).verdicts.at(0);
  }

  std::string mistakes_in(const std::string& claim) const {
    return to_string(parse_scenario(text_ + "expect 1s " + claim, "s").diagnostics);
  }

 private:
  Steps steps_;
  std::string text_ =
      "parameter timing exact\nname 0 H\n"
      "node 0 1 StaticRouting A count=10 to=2\nnode 1 2 StaticRouting EmptyApp\nnode 2 1 StaticRouting EmptyApp\n"
      "link 0.0 1.0 8Mbps 1 0 0 buffer=3p name=L1\nlink 1.1 2.0 8Mbps 1 100% 0\n";
};

}  // namespace

TEST_CASE_FIXTURE(DropsAndLosses, "an expectation counts what links drop and lose") {
  for (const char* claim :
       {"dropped links = 6", "dropped L1 = 6", "dropped 0.0 = 6", "dropped H.0 = 6", "dropped 1.0 = 0",
        "lost links = 4", "lost all = 4", "lost 1 = 4", "lost 1.1 = 4", "lost L1 = 0", "sent 0.0 = 10",
        "received 1.0 = 4", "received 0.0 = 0", "sent links = 14", "dropped links = 0 since=1ms"}) {
    CHECK(verdict_on(claim).explanation == "");
  }
  CHECK(verdict_on("dropped links <= 2").explanation == "at 1000 ms, the links had dropped 6 packet(s): 4 too many");
  CHECK(verdict_on("lost H.0 >= 1").explanation == "at 1000 ms, interface H.0 had lost 0 packet(s): 1 too few");
}

TEST_CASE_FIXTURE(DropsAndLosses, "packets that meet a link that is down count as lost") {
  add("downlink 1500us 0.0 1.0");
  CHECK(verdict_on("lost L1 = 4").explanation == "");
}

TEST_CASE_FIXTURE(DropsAndLosses, "`dropped` at a node warns of the drops that it leaves out") {
  const Verdict verdict = verdict_on("dropped all = 0");
  CHECK(verdict.held);
  REQUIRE(verdict.warnings.size() == 1);
  CHECK(to_string(verdict.warnings) == Has{":1: warning: this counter leaves out the 6 packet(s) that links dropped"});
  CHECK(verdict.warnings.front().hint == Has{"expect 1s dropped links = 0"});
  CHECK(verdict_on("dropped 1 = 0").warnings.empty());
  CHECK(verdict_on("dropped all = 0 since=1ms").warnings.empty());

  add("expect 2s dropped links <= 6");
  CHECK(verdict_on("dropped all = 0").warnings.empty());
}

TEST_CASE_FIXTURE(DropsAndLosses, "a node's other drops have counters of their own") {
  SUBCASE("the processing buffer is full") {
    add("processing 1 100ms buffer=1p");
    CHECK(verdict_on("overflowed 1 = 2").explanation == "");
    CHECK(to_string(verdict_on("dropped 1 = 0").warnings) == Has{"expect 1s overflowed 1 = 0"});
  }
  SUBCASE("the TTL expires") {
    add("setlink 0 1.1 2.0 loss=0\nparameter initial_ttl 2");
    CHECK(verdict_on("expired all = 0").explanation == "at 1000 ms, the nodes had 4 expired packet(s): 4 too many");
    CHECK(to_string(verdict_on("dropped 2 = 0").warnings) == Has{"the 4 packet(s) whose TTL expired"});
  }
}

TEST_CASE_FIXTURE(DropsAndLosses, "a node's name wins over the words for links") {
  add("name 1 links\nname 2 L1");
  CHECK(verdict_on("sent links = 4").explanation == "");
  CHECK(verdict_on("sent L1 = 0").explanation == "");
}

TEST_CASE_FIXTURE(DropsAndLosses, "a counter of something that does not exist is an error") {
  CHECK(mistakes_in("dropped L2 = 0") == Has{"no node or link is named 'L2'"});
  CHECK(mistakes_in("dropped link = 0") == Has{"did you mean 'links'?"});
  CHECK(mistakes_in("lost 0.1 = 0") == Has{"no link has the end 0.1"});
  CHECK(mistakes_in("lost 7 = 0") == Has{"there is no node 7"});
  CHECK(mistakes_in("forwarded L1 = 0") == Has{"must be a node"});
  CHECK(mistakes_in("lost all = 0 since=2s") == Has{"since= must be earlier"});
}

}  // namespace ticknet::test
