#pragma once

#include "analysis/expectations/judge.hpp"
#include "analysis/results/summary.hpp"
#include "report/replay_log.hpp"
#include "report/series_store.hpp"
#include "report/text_log.hpp"

namespace ticknet {

/// Watches a run, and then writes report.html. Whatever the run's size, the page stays under 5 MB.
class Report {
 public:
  Report(Simulation& simulation, const Focus& focus);

  /// For the Sampler.
  SampleSink& samples() { return series_; }

  std::string html(const Summary& summary, const std::vector<Verdict>& verdicts, std::uint64_t seed);

 private:
  std::vector<std::string> omissions() const;

  const Simulation& simulation_;
  const Focus& focus_;
  ReplayLog replay_;
  TextLog text_;
  SeriesStore series_;
};

}  // namespace ticknet
