#define DOCTEST_CONFIG_IMPLEMENT
#include "harness/skip.hpp"

#include <doctest/doctest.h>

#include <iostream>

namespace {

constexpr int skipped_exit_code = 77;  // SKIP_RETURN_CODE in tests/CMakeLists.txt
bool any_test_skipped = false;

}  // namespace

void ticknet::test::skip(std::string_view reason) {
  any_test_skipped = true;
  std::cout << "SKIPPED: " << reason << '\n';
}

int main(int argc, char** argv) {
  const int exit_code = doctest::Context(argc, argv).run();
  return exit_code == 0 && any_test_skipped ? skipped_exit_code : exit_code;
}
