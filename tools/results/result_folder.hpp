#pragma once

#include "results/csv_files.hpp"
#include "results/summary.hpp"

namespace ticknet::tools {

/// What --out writes. Until finish() the folder's earlier results are untouched, and summary.json, which marks a folder
/// as complete, comes last.
class ResultFolder {
 public:
  ResultFolder(const fs::path& folder, Simulation& simulation);

  void finish(const Summary& summary, std::uint64_t seed);

 private:
  fs::path folder_;
  CsvFiles csv_;
  Sampler sampler_;
};

}  // namespace ticknet::tools
