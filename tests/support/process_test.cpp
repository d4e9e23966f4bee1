#include "support/process.hpp"

#include "harness/check.hpp"

namespace ticknet::test {

TEST_CASE("a command is quoted so that a shell does not change its arguments") {
  CHECK(to_shell({"ls", "it's $HOME"}) == R"(ls 'it'\''s $HOME')");
}

}  // namespace ticknet::test
