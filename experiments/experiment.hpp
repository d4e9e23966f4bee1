#pragma once

#include "support/files.hpp"

#include <ticknet/limits.hpp>
#include <ticknet/time.hpp>

#include <string>
#include <vector>

namespace ticknet {

/// Which runs a sweep has: each setting with each seed, in that order.
struct Plan {
  std::string title;
  /// The parameters that vary.
  std::vector<std::string> parameters;
  /// A value for each of those. "false" leaves a parameter as the scenario has it.
  std::vector<std::vector<std::string>> settings;
  std::vector<std::uint64_t> seeds;

  std::size_t run_count() const { return settings.size() * seeds.size(); }
};

struct Experiment {
  Plan plan;
  fs::path scenario;
  /// The same in every run.
  std::vector<std::pair<std::string, std::string>> fixed;
  /// Of real time, for one run.
  Time timeout = 1h;

  /// What --set would give for one of the plan's settings.
  std::vector<std::pair<std::string, std::string>> overrides(std::size_t setting) const;
};

/// Throws InputError, or LimitError if it has too many runs.
Experiment read_experiment(const std::string& path, const Limits& limits);

}  // namespace ticknet
