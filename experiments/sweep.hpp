#pragma once

#include "runner/plugin_set.hpp"
#include "runner/scenario_options.hpp"
#include "support/console.hpp"
#include "support/shard.hpp"

namespace ticknet {

/// The options of `ticknet sweep`.
struct SweepOptions {
  std::string experiment;
  std::string out;
  ScenarioOptions scenario;
  PluginOptions plugins;
  std::string shard;
  /// 0 means one for each core.
  int jobs = 0;
};

/// Runs an experiment and writes its comparison. Returns whether all runs were ok. A shard always returns true, because
/// only the merge sees all the runs.
bool run_sweep(const SweepOptions& options, Console& console);

/// Joins the runs of all shards of a sweep in `out`. Returns whether all runs were ok.
bool merge_sweep(const std::vector<ShardManifest>& manifests, const fs::path& out, Console& console);

}  // namespace ticknet
