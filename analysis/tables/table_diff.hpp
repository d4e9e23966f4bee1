#pragma once

#include <ticknet/scenario.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace ticknet {

/// How the routing tables of two transcripts differ in meaning: a paragraph for each table, earliest first.
/// With the scenario, a row may name another next hop of the same cost.
std::vector<std::string> table_differences(std::string_view expected, std::string_view actual,
                                           const Scenario* scenario);

/// Why a transcript cannot be that of a whole run, or nothing.
std::string incompleteness(std::string_view transcript);

}  // namespace ticknet
