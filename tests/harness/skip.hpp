#pragma once

#include <string_view>

namespace ticknet::test {

/// Says that a test cannot run on this machine. Use it as `return skip("the reason");`.
/// If no other test fails, the test program exits with 77, and CTest reports the whole file as skipped.
/// So give such tests a file of their own.
void skip(std::string_view reason);

}  // namespace ticknet::test
