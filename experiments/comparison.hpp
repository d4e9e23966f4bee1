#pragma once

#include "experiments/experiment.hpp"
#include "experiments/run_record.hpp"
#include "support/console.hpp"

namespace ticknet {

/// Removes what write_comparison writes, so that a sweep under way does not look finished.
void remove_comparison(const fs::path& folder);

/// Writes runs.csv, comparison.html and, last, means.csv, and prints the main figures. There is a record for each of
/// the plan's runs. False if any of them was not ok.
bool write_comparison(const Plan& plan, const std::vector<RunRecord>& records, const fs::path& folder,
                      Console& console);

}  // namespace ticknet
