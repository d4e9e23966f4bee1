#pragma once

#include "analysis/results/summary.hpp"
#include "report/replay_log.hpp"
#include "report/series_store.hpp"
#include "report/text_log.hpp"

#include <ticknet/expectations.hpp>

namespace ticknet {

/// Watches a run, and then writes report.html. Whatever the run's size, the page stays under 5 MB.
class Report {
 public:
  Report(Simulation& simulation, const PacketFilter& filter);

  /// For the Sampler.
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
