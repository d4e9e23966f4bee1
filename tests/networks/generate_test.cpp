#include "support/scripted.hpp"
#include "support/workspace.hpp"

#include <ticknet/topology.hpp>

namespace ticknet::test {

TEST_CASE_FIXTURE(Workspace, "each kind of network is connected and has the size that theory gives") {
  struct Case {
    const char* arguments;
    std::size_t nodes;
    std::size_t links;
  };
  // A fat-tree of k-port switches has k^3/4 hosts, 5k^2/4 switches and 3k^3/4 links.
  for (const Case& each : {Case{"ring 7", 7, 7},
                           {"ring 2", 2, 1},
                           {"grid 3x4", 12, 17},
                           {"tree 10 --fanout 3", 10, 9},
                           {"fat-tree 4", 36, 48},
                           {"random 20 --degree 4", 20, 40},
                           {"random 4 --degree 9", 4, 6}}) {
    const Scenario scenario = scenario_of(output_of(std::string("ticknet generate ") + each.arguments));
    CHECK(scenario.nodes.size() == each.nodes);
    CHECK(scenario.links.size() == each.links);
    CHECK(Topology(scenario).ways_to(0, Cost::hops).size() == each.nodes);
  }
}

TEST_CASE_FIXTURE(Workspace, "a generated scenario follows its seed, says how it was made, and routes") {
  const std::string first = output_of("ticknet generate random 15 --seed 3 --failures 5 --expect | tee s.txt");
  CHECK(output_of("$(head -n 1 s.txt | cut -c 3-)") == first);
  CHECK(output_of("ticknet generate random 15 --seed 4 | grep ^link") != output_of("grep ^link s.txt"));
  CHECK(output_of("ticknet run s.txt 2>&1") == Has{"12 of 12 expectation(s) held"});
  CHECK(run("ticknet generate rnig 5").err == Has{"did you mean 'ring'?"});
}

}  // namespace ticknet::test
