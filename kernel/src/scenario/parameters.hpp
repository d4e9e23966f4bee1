// Puts the `parameter` lines into effect, once the reader has collected all of them.
#pragma once

#include "scenario/findings.hpp"

#include <ticknet/scenario.hpp>

#include <string>
#include <string_view>

namespace ticknet::detail {

// With a lower TTL, a packet would expire at the first node that it reaches.
inline constexpr int least_initial_ttl = 2;
inline constexpr int most_initial_ttl = 10'000'000;

// The word with each ${name} replaced by that parameter's value. Throws ValueError.
std::string expand(std::string_view word, Scenario& scenario, const Limits& limits);

// Replaces ${name} in the parameters' own values. Then sets the Scenario's members, such as `stop`, from them.
void apply_parameters(Scenario& scenario, const Limits& limits, Findings& findings);

// A switch is on whenever it is present. Returns a warning if its value, such as `false`, was meant to turn it off.
std::optional<Diagnostic> switch_warning(std::string_view name, const Parameter& setting);

// The names of the parameters that the kernel itself reads.
const std::vector<std::string>& kernel_parameters();

}  // namespace ticknet::detail
