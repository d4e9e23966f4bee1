#pragma once

#include "analysis/results/result_folder.hpp"
#include "analysis/tables/table_file.hpp"
#include "cli/packet_log.hpp"
#include "cli/run_progress.hpp"
#include "cli/subcommand.hpp"
#include "report/report.hpp"
#include "runner/outcome.hpp"

#include <ticknet/real_time.hpp>
#include <ticknet/transcript.hpp>

namespace ticknet {

/// The options of `ticknet run` that say what to print or write.
struct OutputOptions {
  bool quiet = false;
  std::string out;
  bool pcap = false;
  std::string summary;
  bool real_time = false;
  bool verbose = false;
  FilterOptions filter;
  std::string tables;

  void declare(OptionList& options);
  /// Throws ValueError if an option needs another that is missing.
  void check() const;
};

/// Observes a run, and prints or writes all that the options ask for.
class RunOutputs {
 public:
  RunOutputs(const OutputOptions& options, Simulation& simulation, Console& console);

  /// Called after a run that reached its end.
  void finish(const Outcome& outcome);

 private:
  void print_lateness();

  const OutputOptions& options_;
  const Simulation& simulation_;
  Console& console_;
  PacketFilter filter_;
  RunProgress progress_;
  Transcript transcript_;
  std::optional<Pacer> pacer_;
  std::optional<TableFile> tables_;
  std::optional<PacketLog> packet_log_;
  std::optional<Report> report_;
  std::optional<ResultFolder> folder_;
};

}  // namespace ticknet
