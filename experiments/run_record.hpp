#pragma once

#include "support/files.hpp"

#include <optional>
#include <string>
#include <vector>

namespace ticknet {

/// The result of one run of a sweep.
struct RunRecord {
  enum class Status { ok, expectation_failed, failed };

  /// A fingerprint of everything that the result depends on.
  std::string identity;
  Status status = Status::failed;
  std::string message;
  std::vector<std::pair<std::string, double>> metrics;
};

/// "ok", "expectation failed" or "failed", as in runs.csv.
std::string_view to_string(RunRecord::Status status);

/// The numbers to compare, from the text of a summary.json.
std::vector<std::pair<std::string, double>> metrics_of(std::string_view summary);

/// The file of a saved run, relative to the sweep's folder.
fs::path record_file(const std::string& identity);
void save_record(const RunRecord& record, const fs::path& folder);
std::optional<RunRecord> load_record(const std::string& identity, const fs::path& folder);

}  // namespace ticknet
