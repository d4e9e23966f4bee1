#include "experiments/statistics.hpp"

#include "harness/check.hpp"

#include <cmath>

namespace ticknet::test {

TEST_CASE("a confidence interval follows Student's t") {
  constexpr double t_for_4_degrees_of_freedom = 2.776;
  constexpr double variance = 2.5;
  const Estimate five_values = estimate({1, 2, 3, 4, 5});
  CHECK(five_values.mean == 3);
  CHECK(five_values.margin.value() == Within{t_for_4_degrees_of_freedom * std::sqrt(variance / 5), 1e-3});
}

TEST_CASE("equal values have a margin of zero, and a single value has no margin") {
  CHECK(estimate({0.1, 0.1, 0.1}).margin == 0.0);
  CHECK(!estimate({7}).margin);
}

}  // namespace ticknet::test
