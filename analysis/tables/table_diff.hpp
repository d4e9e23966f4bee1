#pragma once

#include <ticknet/scenario.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace ticknet {

/// Compares the routing tables of two transcripts by their meaning. Returns a paragraph for each table that differs,
/// earliest first. If the scenario is given, a row may name another next hop of the same cost.
std::vector<std::string> table_differences(std::string_view expected, std::string_view actual,
                                           const Scenario* scenario);

/// If the transcript is empty or cut off, a phrase that says so. Otherwise an empty text.
std::string incompleteness(std::string_view transcript);

}  // namespace ticknet
