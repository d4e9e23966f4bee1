#include "support/workspace.hpp"

#include <ticknet/text.hpp>

namespace ticknet::test {

TEST_CASE_FIXTURE(Workspace, "each example runs without a warning, with the command in its comment") {
  output_of("ln -s \"$SRC/configs\" \"$SRC/plugins\" .");
  for (const auto& entry : fs::recursive_directory_iterator(source_path("configs"))) {
    if (entry.path().extension() != ".txt") continue;
    const std::string text = read_text(entry.path());
    const std::size_t start = text.find("ticknet run");
    REQUIRE_MESSAGE(start != std::string::npos, entry.path().string());
    const ProcessResult result = run(text.substr(start, text.find('\n', start) - start));
    CHECK(result.exit_code == 0);
    CHECK(result.err != Has{"warning"});
  }
}

TEST_CASE_FIXTURE(Workspace, "a ping takes twice the latencies") {
  CHECK(output_of("cd \"$SRC\"; ticknet run configs/basics/ping.txt -p plugins/Ping.cpp -q") ==
        "log: Pinger time 1050 node 0 ping 1 came back after 50 ms\n"
        "log: Pinger time 2050 node 0 ping 2 came back after 50 ms\n"
        "log: Pinger time 3050 node 0 ping 3 came back after 50 ms\n3 pings, 3 answers\n");
}

}  // namespace ticknet::test
