#include "support/csv.hpp"

#include "harness/check.hpp"

namespace ticknet::test {

TEST_CASE("a CSV cell cannot become a spreadsheet formula") { CHECK(csv_text("=1+1") == "'=1+1"); }

TEST_CASE("a CSV cell with a comma or a quote is quoted") { CHECK(csv_text("a,\"b\"") == R"("a,""b""")"); }

}  // namespace ticknet::test
