#pragma once

#include "scenario/findings.hpp"

#include <ticknet/scenario.hpp>

namespace ticknet::detail {

// Adds to what the reader has found already.
void validate(const Scenario& scenario, const Limits& limits, Findings& findings);

}  // namespace ticknet::detail
