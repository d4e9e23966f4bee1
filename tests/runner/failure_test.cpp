#include "support/workspace.hpp"

namespace ticknet::test {
namespace {

struct Faulty : Workspace {
  Faulty() { write("s.txt", "node 0 0 EndSystemControl Faulty\nparameter stop 1000\n"); }

  const std::string command = "ticknet run s.txt -q -p \"$SRC/tests/fixtures/Faulty.cpp\" ";
  const std::string printed = "cout printf\nprintln\n";
};

}  // namespace

TEST_CASE_FIXTURE(Faulty, "cout and printf land in order among the kernel's lines") {
  CHECK(output_of(command) == printed);
}

TEST_CASE_FIXTURE(Faulty, "every failure gives exit code 3, says where, and keeps what was printed") {
  for (const auto& [how, cause] :
       std::vector<std::pair<std::string, std::string>>{{"throw", "it threw std::out_of_range"},
                                                        {"index", "it aborted"},
                                                        {"null", "segmentation fault: it used a null pointer"},
                                                        {"recurse", "stack overflow"},
                                                        {"abort", "it aborted"},
                                                        {"exit", "it called exit()"},
                                                        {"downcall", "illegal downcall"}}) {
    const ProcessResult result = run(command + "--set how=" + how + " | cat");
    CHECK(result.exit_code == 3);
    CHECK(result.err == Has{"node 0, Faulty::on_clock_tick, at 1000 ms: " + cause});
    CHECK(result.out == printed);
  }
}

TEST_CASE_FIXTURE(Faulty, "--debug shows the student's line") {
  for (const auto& [how, line] : std::vector<std::pair<std::string, std::string>>{{"throw", "numbers.at(3) = 1;"},
                                                                                  {"index", "numbers[3] = 1;"},
                                                                                  {"freed", "33 |     *pointer = 1;"},
                                                                                  {"divide", "7 / *(pointer + 1)"},
                                                                                  {"downcall", "set_timeout(0);"}}) {
    const ProcessResult result = run(command + "--debug --set how=" + how);
    CHECK(result.exit_code == 3);
    CHECK(result.err == Has{line});
  }
  output_of("ticknet build --debug \"$SRC/tests/fixtures/Faulty.cpp\" -o f.so");
  CHECK(run("ticknet run s.txt -p f.so --set how=freed").err == Has{"Faulty.cpp:33\n"});
}

TEST_CASE_FIXTURE(Faulty, "Ctrl-C says which upcall was running") {
  const ProcessResult result =
      run(command +
          "--set how=loop 2>err &\n"
          "until grep -qs looping err || ! kill -0 $!; do sleep 0.05; done; kill -INT $!; wait $!");
  CHECK(result.exit_code == 130);
  CHECK(result.out == printed);
  CHECK(read("err") == Has{"interrupted: node 0, Faulty::on_clock_tick, at 1000 ms"});
}

TEST_CASE_FIXTURE(Faulty, "a full disk is an error") {
  const ProcessResult result = run(command + ">/dev/full");
  CHECK(result.exit_code == 2);
  CHECK(result.err == Has{"No space left"});
}

}  // namespace ticknet::test
