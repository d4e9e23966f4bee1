// What the reader does with `parameter` lines once it has them all.
#pragma once

#include "scenario/findings.hpp"

#include <ticknet/scenario.hpp>

#include <string>
#include <string_view>

namespace ticknet::detail {

// The word with each ${name} replaced by that parameter's value. Throws ValueError.
std::string expand(std::string_view word, Scenario& scenario, const Limits& limits);

// Expands the parameters' own values, and copies those that are the kernel's into the scenario's typed members.
void apply_parameters(Scenario& scenario, const Limits& limits, Findings& findings);

// The names of the parameters that are the kernel's.
const std::vector<std::string>& kernel_parameters();

}  // namespace ticknet::detail
