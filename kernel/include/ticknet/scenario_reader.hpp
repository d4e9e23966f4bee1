#pragma once

#include <ticknet/errors.hpp>
#include <ticknet/limits.hpp>
#include <ticknet/scenario.hpp>

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ticknet {

struct ReadOptions {
  /// Names and values that win over the file's `parameter` lines, as --set gives them.
  std::vector<std::pair<std::string, std::string>> overrides{};
  Limits limits{};
};

struct ReadResult {
  /// Fit to run only if no diagnostic is an error.
  Scenario scenario;
  Diagnostics diagnostics;
};

/// Reads and validates the text of a scenario, collecting every mistake. `path` names it in messages.
ReadResult parse_scenario(std::string_view text, const std::string& path, const ReadOptions& options = {});

/// The scenario in a file. Throws InputError with every mistake if it has an error; warnings are left out.
Scenario load_scenario(const std::string& path, const ReadOptions& options = {});

}  // namespace ticknet
