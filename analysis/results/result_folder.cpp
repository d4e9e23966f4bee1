#include "analysis/results/result_folder.hpp"

#include "analysis/results/summary_json.hpp"

namespace ticknet {

ResultFolder::ResultFolder(const fs::path& folder, Simulation& simulation, const PacketFilter* capture_filter,
                           SampleSink* extra_sink)
    : folder_(folder),
      seed_(simulation.options().seed),
      csv_(folder, simulation.scenario()),
      sampler_(simulation,
               extra_sink == nullptr ? std::vector<SampleSink*>{&csv_} : std::vector<SampleSink*>{&csv_, extra_sink}) {
  remove_abandoned_partials(folder);
  simulation.observe(csv_);
  if (capture_filter != nullptr)
    simulation.observe_packets(captures_.emplace(folder / "pcap", simulation.scenario(), *capture_filter));
}

void ResultFolder::finish(const Summary& summary, const FileSet& extra_files) {
  std::vector<AtomicFile> files;
  for (const auto& [name, content] : extra_files) files.emplace_back(folder_ / name).write(content);
  files.emplace_back(folder_ / "summary.json").write(summary_json(summary, seed_, sampler_.sparse_from()));

  // Everything is on the disk before an earlier run's files are touched.
  for (AtomicFile& file : files) file.flush();
  csv_.flush();
  if (captures_) captures_->flush();
  fs::remove(folder_ / "summary.json");
  Captures::remove(folder_ / "pcap");
  if (captures_) captures_->commit();
  csv_.commit();
  for (AtomicFile& file : files) file.commit();
}

}  // namespace ticknet
