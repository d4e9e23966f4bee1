#pragma once

#include <optional>
#include <vector>

namespace ticknet {

struct Estimate {
  std::size_t count = 0;
  double mean = 0;
  /// Half the width of the 95 % confidence interval of the mean, by Student's t. It needs at least two values.
  std::optional<double> margin;
};

Estimate estimate(const std::vector<double>& values);

}  // namespace ticknet
