#pragma once

#include "runner/scenario_options.hpp"
#include "support/console.hpp"
#include "support/shard.hpp"

namespace ticknet {

/// The options of `ticknet grade`.
struct GradeOptions {
  std::string lab;
  std::vector<std::string> submissions;
  std::string out;
  ScenarioOptions scenario;
  std::string shard;
  /// 0 means one for each core.
  int jobs = 0;
  bool no_sandbox = false;
  bool handout_paths = false;
};

/// Grades the submissions and prints their marks. Returns whether all have full marks. A shard always returns true,
/// because only the merge sees all the marks.
bool grade_batch(const GradeOptions& options, Console& console);

/// Joins the results of all shards of a batch in `out`. Returns whether all have full marks.
bool merge_grades(const std::vector<ShardManifest>& manifests, const fs::path& out, Console& console);

}  // namespace ticknet
