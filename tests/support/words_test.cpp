#include "harness/check.hpp"

#include <ticknet/errors.hpp>
#include <ticknet/text.hpp>

namespace ticknet::test {

TEST_CASE("a word is suggested only if its spelling is close") {
  CHECK(closest("lnik", {"node", "link"}) == "link");
  CHECK(!closest("router", {"node", "link"}));
}

}  // namespace ticknet::test
