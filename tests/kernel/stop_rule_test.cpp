// When a run ends if its scenario has no `stop`.
#include "kernel/script.hpp"

#include <ticknet/expectations.hpp>

namespace ticknet::test {
namespace {

// LinkState never runs out of events. The flow ends soon after 1 s.
struct TriangleWithShortFlow : Script {
  TriangleWithShortFlow() {
    exact_timing().line("flow F 0 1 10KiB 1s Reno");
    for (const int id : {0, 1, 2}) {
      line(fmt::format("node {} 2 LinkState TcpHost", id));
      line(fmt::format("link {}.0 {}.1 100Mbps 10ms 0 0", id, (id + 1) % 3));
    }
  }

  Time finish_of_flow() { return simulation().flow_counters(0).finished.value(); }
};

}  // namespace

TEST_CASE_FIXTURE(TriangleWithShortFlow, "a run ends with its last flow, even if a link is still to fail") {
  line("downlink 5s 0.0 1.1");
  const Time length = simulation().run().length;
  expect("the length of the run", length, finish_of_flow());
}

TEST_CASE_FIXTURE(TriangleWithShortFlow, "an expectation after the last flow is judged on a running network") {
  line("downlink 5s 0.0 1.1").line("expect 10500ms shortest_paths");
  const JudgedRun judged = run_and_judge(simulation());
  expect("what is wrong", judged.verdicts.at(0).explanation, "").expect("the length", judged.end.length, Time(10500ms));
}

TEST_CASE_FIXTURE(TriangleWithShortFlow, "a dump after the last flow is printed") {
  line("dumproutes 7s 2").run().expect_output(Has{"Router 2 time 7000"});
}

TEST_CASE_FIXTURE(TriangleWithShortFlow, "a traceroute after the last flow reaches its destination") {
  line("downlink 5s 0.0 1.1").line("traceroute 7s 0 1");
  run().expect_output(Has{"received traceroute:  0 -> 2 -> 1"});
  expect("the run ends with its arrival", simulation().now().ms(), 7020);
}

TEST_CASE_FIXTURE(TriangleWithShortFlow, "`stop` wins over a later expectation, which is then false") {
  line("parameter stop 3s").line("expect 4s reachable all");
  expect("the verdict", run_and_judge(simulation()).verdicts.at(0).explanation, Has{"the run is over"});
}

TEST_CASE("the default of 600 s gives way to an expectation, and under exact timing to a dump") {
  Script test;
  test.line("node 0 1 DistanceVector EmptyApp")
      .line("node 1 1 DistanceVector EmptyApp")
      .line("link 0.0 1.0 1Mbps 1 0 0");
  SUBCASE("a router announces once a second") {
    test.line("expect 700s sent 0 = 700");
    test.expect("what is wrong", run_and_judge(test.simulation()).verdicts.at(0).explanation, "").expect_warnings({});
  }
  SUBCASE("a dump under exact timing") {
    test.exact_timing().line("dumproutes 700s 0").run().expect_output(Has{"Router 0 time 700000"});
  }
  SUBCASE("CNSS does not wait for a dump") {
    test.line("dumproutes 700s 0").run().expect_output("").expect_warnings({{"the run stops before this event"}});
  }
}

}  // namespace ticknet::test
