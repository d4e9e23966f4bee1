// Global and static variables: the warning of a plain run, and --isolate.
#include "harness/workspace.hpp"

#include <fmt/format.h>

namespace ticknet::test {
namespace {

struct ThreeNodes : Workspace {
  ThreeNodes() {
    write("s.txt", "node 0 0 EndSystemControl App\nnode 1 0 EndSystemControl App\nnode 2 0 EndSystemControl App\n");
  }

  void write_plugin(const std::string& globals, const std::string& statements) const {
    write("App.cpp", fmt::format(R"(#include <ticknet/ticknet.hpp>
#include <iostream>
#include <map>
#include <vector>
using namespace ticknet;
{}
struct App : ApplicationAlgorithm {{
  static inline int member = 0;
  Time initialise(Time) override {{ {} return 0; }}
}};
TICKNET_ALGORITHM(App))",
                                 globals, statements));
  }
};

}  // namespace

TEST_CASE_FIXTURE(ThreeNodes,
                  "each kind of shared variable is named in a warning, and is a node's own with --isolate") {
  write_plugin(R"(namespace { std::vector<std::vector<int>> grid(2, std::vector<int>(2)); }
                  std::map<int, int> world; thread_local int local = 0; std::string unchanged = "text";)",
               R"(static std::vector<int> seen; seen.push_back(0); world[node_id()] = 0;
                  static const std::map<int, int> constant{{1, node_count()}};
                  println("{} {} {} {} {} {}", ++member, ++grid[1][1], world.size(), seen.size(), ++local, constant.at(1));)");
  run_ok("ticknet run s.txt -q -p App.cpp")
      .expect_output("1 1 1 1 1 3\n2 2 2 2 2 3\n3 3 3 3 3 3\n")
      .expect_message(
          "App.cpp: warning: 3 nodes share the variables 'App::initialise()::seen', 'App::member', 'grid' and 'world', "
          "which changed");
  run_ok("ticknet run s.txt -q -p App.cpp --isolate")
      .expect_output("1 1 1 1 1 3\n1 1 1 1 1 3\n1 1 1 1 1 3\n")
      .expect_no_messages();

  step("a plugin without a symbol table is isolated too");
  run_ok("ticknet build App.cpp -o App.so; strip App.so; ticknet run s.txt -q -p App.so --isolate")
      .expect_output("1 1 1 1 1 3\n1 1 1 1 1 3\n1 1 1 1 1 3\n");

  step("one node shares nothing");
  write("one.txt", "node 0 0 EndSystemControl App\n");
  run_ok("ticknet run one.txt -q -p App.cpp").expect_no_messages();

  step("more nodes than a process may have open files");
  run_ok("ticknet generate ring 300 --application App --every 2ms >ring.txt");
  run_ok("ulimit -n 64; ticknet run ring.txt -q -p App.cpp --isolate | uniq").expect_output("1 1 1 1 1 300\n");
}

TEST_CASE_FIXTURE(ThreeNodes, "the two algorithms of one node share the node's copy") {
  write_plugin(R"(int count = 0;
                  struct Router : ControlAlgorithm {
                    Time initialise(Time) override { count += 10; return 0; }
                    void forward_packet(Time, const Packet&, int) override {}
                  };
                  TICKNET_ALGORITHM(Router))",
               R"(println("{}", ++count);)");
  run_ok("ticknet run s.txt -q -p App.cpp --use EndSystemControl=Router --isolate").expect_output("11\n11\n11\n");
}

TEST_CASE_FIXTURE(ThreeNodes, "with --debug, a failure in a node's copy shows its source line") {
  write_plugin("", R"(++member; if (node_id() == 2) throw std::runtime_error("no");)");
  run("ticknet run s.txt -q -p App.cpp --isolate --debug")
      .expect_exit(Exit::algorithm_failed)
      .expect_message("at App.cpp:9");
}

}  // namespace ticknet::test
