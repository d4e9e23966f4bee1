#pragma once

#include "scenario/findings.hpp"

#include <ticknet/scenario.hpp>

namespace ticknet::detail {

inline constexpr const char* exact_timing_hint = "add the line `parameter timing exact`";

// The link's numbers, whatever it joins.
void check_link_values(const LinkSpec& link, Findings& findings);

// Adds to what the reader has found already.
void validate(const Scenario& scenario, const Limits& limits, Findings& findings);

}  // namespace ticknet::detail
