#include "runner/compiler.hpp"
#include "support/check.hpp"

namespace ticknet::test {

// A known fault: first_error() takes the first line that contains "error", even in a file's name. That line then
// stands in grades.csv. Remove should_fail() when the fault is fixed.
TEST_CASE("the first compile error is found even if the file's name contains 'error'" * doctest::should_fail()) {
  const CompileError error(
      "no-errors.cpp: In function 'int f()':\n"
      "no-errors.cpp:1:18: error: 'oops' was not declared in this scope\n");
  CHECK(error.first_error() == "no-errors.cpp:1:18: error: 'oops' was not declared in this scope");
}

}  // namespace ticknet::test
