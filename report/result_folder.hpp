#pragma once

#include "analysis/results/captures.hpp"
#include "analysis/results/csv_files.hpp"
#include "analysis/results/summary.hpp"
#include "report/report.hpp"

namespace ticknet {

/// What --out writes. Until finish() the folder's earlier results are untouched, and summary.json, which marks a folder
/// as complete, comes last.
class ResultFolder {
 public:
  ResultFolder(const fs::path& folder, Simulation& simulation, const Focus& focus, bool with_captures);

  void finish(const Summary& summary, const std::vector<Verdict>& verdicts, std::uint64_t seed);

 private:
  fs::path folder_;
  CsvFiles csv_;
  Report report_;
  Sampler sampler_;
  std::optional<Captures> captures_;
};

}  // namespace ticknet
