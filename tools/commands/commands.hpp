// Each subcommand's options, as main.cpp fills them in, and the function that carries it out and returns the exit code.
#pragma once

#include "commands/exit_code.hpp"
#include "commands/scenario_options.hpp"
#include "plugins/plugin_set.hpp"
#include "system/console.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace ticknet::tools {

struct RunOptions {
  std::string scenario_path;
  ScenarioOptions scenario;
  PluginOptions plugins;
  std::uint64_t seed = 0;
  bool quiet = false;
};
int execute(const RunOptions& options, Console& console);

struct CheckOptions {
  std::vector<std::string> paths;
  ScenarioOptions scenario;
  PluginOptions plugins;
};
int execute(const CheckOptions& options, Console& console);

struct BuildOptions {
  std::vector<std::string> sources;
  std::string output;
  bool debug = false;
};
int execute(const BuildOptions& options, Console& console);

struct ListOptions {
  PluginOptions plugins;
};
int execute(const ListOptions& options, Console& console);

/// Prints the exception being handled as an error, and returns its exit code.
int report_current_exception(Console& console);

}  // namespace ticknet::tools
