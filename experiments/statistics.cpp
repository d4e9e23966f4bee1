#include "experiments/statistics.hpp"

#include <boost/math/distributions/students_t.hpp>

namespace ticknet {

Estimate estimate(const std::vector<double>& values) {
  if (values.empty()) return {};
  const auto count = static_cast<double>(values.size());
  double offset = 0;  // summed relative to the first value, so that equal values give a spread of exactly 0
  for (const double value : values) offset += value - values.front();
  const double mean = values.front() + offset / count;
  if (values.size() == 1) return {1, mean, {}};
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  const double t = boost::math::quantile(boost::math::students_t(count - 1), 0.975);
  return {values.size(), mean, t * std::sqrt(squares / (count - 1) / count)};
}

}  // namespace ticknet
