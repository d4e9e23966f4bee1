#include "harness/check.hpp"
#include "runner/compiler.hpp"

namespace ticknet::test {

TEST_CASE("the first compile error is found even if a file's name or the quoted source contains 'error'") {
  const CompileError error(
      "no-errors.cpp: In function 'int f()':\n"
      "no-errors.cpp:1:15: warning: unused variable 'x'\n"
      "    1 | int f() { int x; oops; }  // note: error: none\n"
      "no-errors.cpp:1:18: error: 'oops' was not declared in this scope\n");
  CHECK(error.first_error() == "no-errors.cpp:1:18: error: 'oops' was not declared in this scope");
}

}  // namespace ticknet::test
