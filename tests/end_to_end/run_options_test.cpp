#include "harness/json_network.hpp"

namespace ticknet::test {

TEST_CASE_FIXTURE(JsonNetwork, "--verbose can be limited to one link, one flow and a span of time") {
  run_ok("ticknet run n.json -q --verbose --link L1 --flow =F --span ..1011ms")
      .expect_output(
          "1000 ms send     L1 H_1 -> R: src 0 dst 1 type DATA ttl 32 seq 2 size 1024 flow =F data 0\n"
          "1000 ms transmit L1 H_1 -> R: src 0 dst 1 type DATA ttl 32 seq 2 size 1024 flow =F data 0\n"
          "1010.65536 ms arrive   L1 H_1 -> R: src 0 dst 1 type DATA ttl 32 seq 2 size 1024 flow =F data 0\n");
}

TEST_CASE_FIXTURE(JsonNetwork, "--verbose says why a node dropped a packet") {
  edit("n.json", R"("buffer": 64)", R"("buffer": 2)");
  run_ok("ticknet run n.json -v --node H_1 | grep drop").expect_output_with("(queue full)");
}

TEST_CASE_FIXTURE(JsonNetwork, "--verbose refuses a link that does not exist") {
  run("ticknet run n.json -v --link L3").expect_exit(Exit::bad_input);
}

TEST_CASE_FIXTURE(Workspace, "--realtime gives the same output, and says how late it ran") {
  link_from_repository("configs");
  const std::string command = "ticknet run configs/transport/go-back-n.txt --set stop=200 --set trace";
  const std::string usual_output = run(command).out;
  run(command + " --realtime").expect_output(usual_output).expect_message("ticks ran late by");
}

}  // namespace ticknet::test
