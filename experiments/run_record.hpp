#pragma once

#include "support/files.hpp"

#include <optional>
#include <string>
#include <vector>

namespace ticknet {

/// What one run of a sweep came to.
struct RunRecord {
  /// A fingerprint of all that decides the run.
  std::string identity;
  /// "ok", "expectation failed" or "failed".
  std::string status;
  std::string message;
  std::vector<std::pair<std::string, double>> metrics;

  bool ran_to_its_end() const { return status != "failed"; }
};

/// The numbers to compare, from the text of a summary.json.
std::vector<std::pair<std::string, double>> metrics_of(std::string_view summary);

/// Relative to the sweep's folder.
fs::path record_file(const std::string& identity);
void save_record(const RunRecord& record, const fs::path& folder);
std::optional<RunRecord> load_record(const std::string& identity, const fs::path& folder);

}  // namespace ticknet
