#include "report/result_folder.hpp"

#include "analysis/results/summary_json.hpp"

namespace ticknet {

ResultFolder::ResultFolder(const fs::path& folder, Simulation& simulation, const Focus& focus, bool with_captures)
    : folder_(folder),
      csv_(folder, simulation.scenario()),
      report_(simulation, focus),
      sampler_(simulation, {&csv_, &report_.samples()}) {
  remove_abandoned_partials(folder);
  simulation.observe(csv_);
  if (with_captures) simulation.observe_packets(captures_.emplace(folder / "pcap", simulation.scenario(), focus));
}

void ResultFolder::finish(const Summary& summary, const std::vector<Verdict>& verdicts, std::uint64_t seed) {
  AtomicFile page(folder_ / "report.html");
  page.write(report_.html(summary, verdicts, seed));
  AtomicFile json(folder_ / "summary.json");
  json.write(summary_json(summary, seed, sampler_.sparse_from()));

  // All is on the disk before an earlier run's files are touched.
  page.flush();
  json.flush();
  csv_.flush();
  if (captures_) captures_->flush();
  fs::remove(folder_ / "summary.json");
  Captures::remove(folder_ / "pcap");
  if (captures_) captures_->commit();
  csv_.commit();
  page.commit();
  json.commit();
}

}  // namespace ticknet
