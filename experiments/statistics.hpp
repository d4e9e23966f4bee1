#pragma once

#include <optional>
#include <vector>

namespace ticknet {

struct Estimate {
  std::size_t count = 0;
  double mean = 0;
  /// Half the width of the mean's 95 % confidence interval, by Student's t. It takes two values.
  std::optional<double> margin;
};

Estimate estimate(const std::vector<double>& values);

}  // namespace ticknet
