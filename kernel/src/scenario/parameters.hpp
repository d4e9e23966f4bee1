// Puts the `parameter` lines into effect, once the reader has collected all of them.
#pragma once

#include "scenario/findings.hpp"

#include <ticknet/scenario.hpp>

#include <string>
#include <string_view>

namespace ticknet::detail {

// The word with each ${name} replaced by that parameter's value. Throws ValueError.
std::string expand(std::string_view word, Scenario& scenario, const Limits& limits);

// Replaces ${name} in the parameters' own values. Then sets the Scenario's members, such as `stop`, from them.
void apply_parameters(Scenario& scenario, const Limits& limits, Findings& findings);

// The names of the parameters that the kernel itself reads.
const std::vector<std::string>& kernel_parameters();

}  // namespace ticknet::detail
