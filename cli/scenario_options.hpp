#pragma once

#include <ticknet/scenario_reader.hpp>

#include <string>
#include <vector>

namespace ticknet {

/// The command line's --set and --limit.
struct ScenarioOptions {
  /// NAME[=VALUE]
  std::vector<std::string> settings;
  /// NAME=N
  std::vector<std::string> limits;

  ReadOptions read_options() const;
};

/// Reads a scenario's file, with its mistakes, or converts a network in another format; `second` is a .top's .flow.
/// Throws InputError if it is no text at all, or cannot be converted.
ReadResult read_scenario_file(const std::string& path, const ReadOptions& options, const std::string& second = {});

}  // namespace ticknet
