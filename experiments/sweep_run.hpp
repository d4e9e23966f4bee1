// One run of a sweep: the part in the sweep's process, and the part in the child process that it starts.
// Each run has a process of its own, so that a crash ends only that run.
#pragma once

#include "experiments/run_record.hpp"
#include "runner/plugin_set.hpp"
#include "runner/scenario_options.hpp"

namespace ticknet {

/// The child is the ticknet program, with this hidden subcommand and these options.
struct SweepRunOptions {
  static constexpr const char* subcommand = "sweep-run";

  std::string scenario_path;
  ScenarioOptions scenario;
  PluginOptions plugins;
  std::uint64_t seed = 0;
};

struct SweepRunResult {
  /// Its `identity` is left for the caller to fill in.
  RunRecord record;
  /// The first line of each warning.
  std::vector<std::string> warnings;
};

/// Starts the child and waits for it, for at most `timeout` of real time.
SweepRunResult run_in_child(const SweepRunOptions& options, Time timeout);

/// The work of the child. Returns its exit code.
int do_sweep_run(const SweepRunOptions& options, Console& console);

}  // namespace ticknet
