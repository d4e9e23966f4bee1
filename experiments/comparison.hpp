#pragma once

#include "experiments/experiment.hpp"
#include "experiments/run_record.hpp"
#include "support/console.hpp"

namespace ticknet {

/// Removes the files that write_comparison writes, so that a sweep that is still running does not look finished.
void remove_comparison(const fs::path& folder);

/// Writes runs.csv, comparison.html and finally means.csv, and prints the main figures. `records` has one record for
/// each run of the plan. Returns whether all runs were ok.
bool write_comparison(const Plan& plan, const std::vector<RunRecord>& records, const fs::path& folder,
                      Console& console);

}  // namespace ticknet
