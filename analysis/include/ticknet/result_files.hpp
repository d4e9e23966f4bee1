// Writes a run's measurements to a folder. docs/library.md has an example, and docs/results.md describes the files.
#pragma once

#include <ticknet/simulation.hpp>

#include <filesystem>
#include <memory>

namespace ticknet {

/// Writes what `ticknet run --out` writes, except report.html: the CSV files, summary.json and, if asked, captures.
/// Its functions throw an Error if a file cannot be written.
class ResultFiles {
 public:
  enum class Pcap { no, yes };

  /// Make it before the simulation starts, and keep it until the simulation has ended.
  ResultFiles(const std::filesystem::path& folder, Simulation& simulation, Pcap pcap = Pcap::no);
  ResultFiles(const ResultFiles&) = delete;
  ResultFiles& operator=(const ResultFiles&) = delete;
  ~ResultFiles();

  /// Call this once, after the run. Only now do the files appear and replace those of an earlier run.
  void finish(const RunEnd& end);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace ticknet
