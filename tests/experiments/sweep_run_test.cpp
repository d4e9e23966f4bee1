// What a sweep records when a plugin fails in one of the runs.
#include "harness/workspace.hpp"

namespace ticknet::test {

TEST_CASE_FIXTURE(Workspace, "a crash or an endless loop fails only its own run of a sweep") {
  write("s.txt", "node 0 0 EndSystemControl Faulty\nparameter stop 1s\n");
  write("e.yaml", "format: 1\nscenario: s.txt\nlist: [{how: \"null\"}, {how: loop}, {}]\ntimeout: 3s\n");
  run(R"(ticknet sweep e.yaml --out out -p "$SRC/tests/fixtures/Faulty.cpp")").expect_exit(Exit::check_failed);
  expect_content_with("out/runs.csv", "segmentation fault");
  expect_content_with("out/runs.csv", "it was still running after 3s");
  expect_content_with("out/runs.csv", "\nfalse,1,ok,");
}

TEST_CASE_FIXTURE(Workspace, "a sweep does not mistake a plugin's own words for ticknet's errors and warnings") {
  write("Noisy.cpp", R"(#include <ticknet/ticknet.hpp>
#include <cstdio>
struct Noisy : ticknet::ApplicationAlgorithm {
  ticknet::Time initialise(ticknet::Time) override {
    std::fputs("warning: my own words\nerror: my own words\nexpectation failed: my own words\n", stderr);
    if (parameters().text("ending") == "crash") *(volatile int*)0 = 1;
    return 0;
  }
};
TICKNET_ALGORITHM(Noisy)
)");
  write("s.txt", "node 0 0 EndSystemControl Noisy\nexpect 10 received 0 = ${packets}\n");
  write("e.yaml",
        "format: 1\n"
        "scenario: s.txt\n"
        "list:\n"
        "  - {ending: crash, packets: 0}\n"
        "  - {ending: normal, packets: 1}\n"
        "  - {ending: normal, packets: 0}\n");

  run("ticknet sweep e.yaml --out out -p Noisy.cpp").expect_exit(Exit::check_failed).expect_no_message("my own words");
  expect_content_without("out/runs.csv", "my own words");
  expect_content_with("out/runs.csv", "\ncrash,0,1,failed,");
  expect_content_with("out/runs.csv", "node 0, Noisy::initialise, at 0 ms: segmentation fault");
  expect_content_with("out/runs.csv", "\nnormal,1,1,expectation failed,");
  expect_content_with("out/runs.csv", "s.txt:2: expectation failed");
  expect_content_with("out/runs.csv", "\nnormal,0,1,ok,");
}

}  // namespace ticknet::test
