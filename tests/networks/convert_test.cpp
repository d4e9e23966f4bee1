#include "harness/json_network.hpp"

namespace ticknet::test {
namespace {

struct TopNetwork : Workspace {
  TopNetwork() {
    write("n.top", "H a\nh b # hosts\nL L1 a b 10 2,5 64\n");
    write("n.flow", "F one a b 1 0.5 cubic\nF b a 1 1\n");
  }
};

}  // namespace

TEST_CASE_FIXTURE(JsonNetwork, "a JSON network converts to a scenario, and both give the same run") {
  run_ok("ticknet convert n.json >s.txt");
  expect_content_with("s.txt", "node H_1 1 FirstArrival TcpHost\n");
  expect_content_with("s.txt", "link R.1 node2.0 10Mbps 500us 0 0 name=L2 buffer=64KiB duplex=half\n");
  expect_content_with("s.txt", "flow =F H_1 node2 512KiB 1s ${tcp} ssthresh=50\n");

  const std::string scenario_output = output_of("ticknet run s.txt");
  run_ok("ticknet run n.json").expect_output(scenario_output).expect_output_with("Reno");
  run_ok("ticknet run n.json --set tcp=Fast").expect_output_with("Fast");
}

TEST_CASE_FIXTURE(JsonNetwork, "a mistake in a JSON network is reported with its line in that file") {
  edit("n.json", R"(["R", "2"])", R"(["Q", "2"])");
  run("ticknet run n.json").expect_message("n.json:3: error: there is no host or router 'Q'");
  edit("n.json", R"("rate": 10)", R"("rate": 0)");
  run("ticknet run n.json").expect_message("n.json:3: error: 'rate' must be positive");
}

TEST_CASE_FIXTURE(TopNetwork, "a .top file and a .flow file convert to a scenario, and can be given in either order") {
  run_ok("ticknet convert n.top n.flow")
      .expect_output_with("parameter cost dynamic\n")
      .expect_output_with(
          "link a.0 b.0 10Mbps 2.5ms 0 0 name=L1 buffer=64KiB\n\n"
          "flow one a b 1MiB 500ms cubic\n"
          "flow F b a 1MiB 1s ${tcp}\n");

  const std::string top_output = output_of("ticknet run n.top");
  run_ok("ticknet run n.flow n.top").expect_output(top_output);
}

TEST_CASE_FIXTURE(TopNetwork, "a mistake in a .top file is reported with its line in that file") {
  append("n.top", "L x a\n");
  run("ticknet convert n.top").expect_message("n.top:4: error: this line has too few words");
}

}  // namespace ticknet::test
