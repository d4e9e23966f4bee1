#pragma once

#include "scenario/fields.hpp"
#include "scenario/validation.hpp"

#include <ticknet/scenario.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace ticknet::detail {

// The lines that start with one keyword.
struct LineForm {
  std::string_view keyword;
  // Shown when a word is missing or left over.
  std::string syntax;
  // Adds the line to the scenario. If other lines may refer to this one, add it even when a value is wrong, with a
  // harmless value in its place. Then one mistake gives only one message.
  void (*read)(Fields&, Scenario&);
  std::string_view other_spelling{};
};

// What one file in lines/ defines. The reader itself handles `parameter` and `name`, because other lines depend on
// them.
struct ScenarioLine {
  std::vector<LineForm> forms;
  // Checks all lines of this kind once the whole scenario is known. A program may have built the scenario in code.
  void (*validate)(Validation&);
};

std::vector<ScenarioLine> scenario_lines();

}  // namespace ticknet::detail
