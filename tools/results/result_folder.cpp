#include "results/result_folder.hpp"

#include "results/summary_json.hpp"

namespace ticknet::tools {

ResultFolder::ResultFolder(const fs::path& folder, Simulation& simulation)
    : folder_(folder), csv_(folder, simulation.scenario()), sampler_(simulation, {&csv_}) {
  simulation.observe(csv_);
}

void ResultFolder::finish(const Summary& summary, std::uint64_t seed) {
  AtomicFile json(folder_ / "summary.json");
  json.write(summary_json(summary, seed, sampler_.sparse_from()));
  fs::remove(folder_ / "summary.json");
  csv_.commit();
  json.commit();
}

}  // namespace ticknet::tools
