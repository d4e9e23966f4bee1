#pragma once

#include "analysis/results/captures.hpp"
#include "analysis/results/csv_files.hpp"
#include "analysis/results/summary.hpp"

namespace ticknet {

/// The files that --out writes. Earlier results in the folder stay untouched until finish(). The file summary.json is
/// written last, and marks the folder as complete.
class ResultFolder {
 public:
  /// Captures are written only if there is a `capture_filter`. `extra_sink` also gets the run's samples.
  ResultFolder(const fs::path& folder, Simulation& simulation, const PacketFilter* capture_filter,
               SampleSink* extra_sink = nullptr);

  /// `extra_files` appear in the folder together with the others.
  void finish(const Summary& summary, const FileSet& extra_files = {});

 private:
  fs::path folder_;
  std::uint64_t seed_;
  CsvFiles csv_;
  Sampler sampler_;
  std::optional<Captures> captures_;
};

}  // namespace ticknet
