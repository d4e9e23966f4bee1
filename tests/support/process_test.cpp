#include "support/process.hpp"

#include "harness/check.hpp"

namespace ticknet::test {

TEST_CASE("a command is quoted so that a shell does not change its arguments") {
  CHECK(to_shell({"ls", "it's $HOME"}) == R"(ls 'it'\''s $HOME')");
}

TEST_CASE("a process that sleeps reaches the idle limit, and one whose child computes does not") {
  using namespace std::chrono_literals;
  CHECK(run_process({"sleep", "100"}, {.time_limit = 100s, .idle_limit = 200ms}).reached_idle_limit);

  const ProcessResult busy =
      run_process({"bash", "-c", "(while :; do :; done) & wait"}, {.time_limit = 1s, .idle_limit = 500ms});
  CHECK(busy.timed_out);
  CHECK_FALSE(busy.reached_idle_limit);
}

}  // namespace ticknet::test
