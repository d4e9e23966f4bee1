#include "harness/scripted.hpp"
#include "harness/workspace.hpp"

#include <ticknet/text.hpp>
#include <ticknet/topology.hpp>

namespace ticknet::test {
namespace {

struct Generator : Workspace {
  struct Size {
    std::size_t nodes;
    std::size_t links;
  };

  void expect_connected_network(const std::string& arguments, Size size) const {
    const Scenario scenario = scenario_of(output_of("ticknet generate " + arguments));
    step(fmt::format("expect a connected network of {} nodes and {} links", size.nodes, size.links));
    CHECK(scenario.nodes.size() == size.nodes);
    CHECK(scenario.links.size() == size.links);
    CHECK(Topology(scenario).ways_to(0, Cost::hops).size() == size.nodes);
  }

  std::string link_lines_of(const std::string& name) const {
    const std::string text = read(name);
    std::string links;
    for (const std::string_view line : split_lines(text)) {
      if (line.starts_with("link")) links.append(line).append("\n");
    }
    REQUIRE(!links.empty());
    return links;
  }

  std::string first_comment_of(const std::string& name) const {
    const std::string text = read(name);
    REQUIRE(text.starts_with("# "));
    return std::string(split_lines(text).front().substr(2));
  }
};

}  // namespace

TEST_CASE_FIXTURE(Generator, "each kind of network is connected and has the size that theory gives") {
  expect_connected_network("ring 7", {.nodes = 7, .links = 7});
  expect_connected_network("ring 2", {.nodes = 2, .links = 1});
  expect_connected_network("grid 3x4", {.nodes = 12, .links = 17});
  expect_connected_network("tree 10 --fanout 3", {.nodes = 10, .links = 9});
  // A fat-tree of k-port switches has k^3/4 hosts, 5k^2/4 switches and 3k^3/4 links.
  expect_connected_network("fat-tree 4", {.nodes = 36, .links = 48});
  expect_connected_network("random 20 --degree 4", {.nodes = 20, .links = 40});
  expect_connected_network("random 4 --degree 9", {.nodes = 4, .links = 6});
}

TEST_CASE_FIXTURE(Generator,
                  "a random scenario depends on its seed, names its own command, and meets its expectations") {
  run_ok("ticknet generate random 15 --seed 3 --failures 5 --expect >s.txt");
  run_ok(first_comment_of("s.txt")).expect_output(read("s.txt"));
  run_ok("ticknet run s.txt").expect_message("12 of 12 expectation(s) held");

  run_ok("ticknet generate random 15 --seed 4 >other.txt");
  CHECK(link_lines_of("other.txt") != link_lines_of("s.txt"));
}

TEST_CASE_FIXTURE(Generator, "generated expectations hold on long paths, after slow counting, and in a cut network") {
  for (const std::string arguments :
       {"ring 70", "ring 130", "ring 33 --failures 1", "ring 20 --failures 1", "ring 8 --failures 3",
        "tree 8 --failures 2", "ring 40 --latency 2s", "ring 70 --control LinkState --every 3s"}) {
    run_ok("ticknet generate " + arguments + " --expect >s.txt");
    run_ok("ticknet run s.txt -q").expect_no_message("warning");
  }
}

TEST_CASE_FIXTURE(Generator, "the TTL is raised only if a cheapest path has more than 31 links") {
  run_ok("ticknet generate ring 63 --rate 1Mbps").expect_output_without("initial_ttl");
  run_ok("ticknet generate ring 64 --rate 1Mbps").expect_output_with("parameter initial_ttl 64");
  run_ok("ticknet generate ring 32 --failures 1").expect_output_without("initial_ttl");
  run_ok("ticknet generate ring 33 --failures 1").expect_output_with("parameter initial_ttl 33");
}

TEST_CASE_FIXTURE(Generator, "expectations are refused for a network in which they could not be judged") {
  run("ticknet generate ring 2001 --expect").expect_exit(Exit::limit_reached).expect_message("at most 2000 nodes");
}

TEST_CASE_FIXTURE(Generator, "a misspelt kind of network gets a suggestion") {
  run("ticknet generate rnig 5").expect_message("did you mean 'ring'?");
}

}  // namespace ticknet::test
