#include "../../algorithms/traffic/message_parts.hpp"
#include "support/check.hpp"

namespace ticknet::test {

TEST_CASE("a message is complete once, in whatever order and however often its parts come") {
  builtin::Reassembly assembly;
  const auto completes = [&](NodeId from, std::int64_t number, std::int64_t part) {
    return assembly.completes({{from, 9, number, 2000, 1ms * number}, part});
  };
  for (const std::int64_t number : {0, 2, 1, 3}) {
    for (const NodeId from : {4, 5}) {
      CHECK(!completes(from, number, 1));
      CHECK(!completes(from, number, 1));
      CHECK(completes(from, number, 0));
    }
  }
  for (const std::int64_t number : {0, 1, 2, 3}) {
    for (const std::int64_t part : {0, 1}) CHECK(!completes(4, number, part));
  }
}

}  // namespace ticknet::test
