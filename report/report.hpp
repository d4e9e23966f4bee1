#pragma once

#include "analysis/results/summary.hpp"
#include "report/replay_log.hpp"
#include "report/series_store.hpp"
#include "report/text_log.hpp"

#include <ticknet/expectations.hpp>

namespace ticknet {

/// Observes a run, and then makes the text of report.html. The page stays under 5 MB, however large the run is.
class Report {
 public:
  Report(Simulation& simulation, const PacketFilter& filter);

  /// Give this to the run's Sampler.
  SampleSink& samples() { return series_; }

  std::string html(const Summary& summary, const std::vector<Verdict>& verdicts);

 private:
  std::vector<std::string> omissions() const;

  const Simulation& simulation_;
  const PacketFilter& filter_;
  ReplayLog replay_;
  TextLog text_;
  SeriesStore series_;
};

}  // namespace ticknet
