#include <ticknet/result_files.hpp>

#include "analysis/results/result_folder.hpp"

namespace ticknet {

struct ResultFiles::State {
  State(const fs::path& path, Simulation& run, Pcap pcap)
      : simulation(run),
        all_packets({}, run.scenario()),
        folder(path, run, pcap == Pcap::yes ? &all_packets : nullptr) {}

  const Simulation& simulation;
  PacketFilter all_packets;
  ResultFolder folder;
};

ResultFiles::ResultFiles(const fs::path& folder, Simulation& simulation, Pcap pcap)
    : state_(std::make_unique<State>(folder, simulation, pcap)) {}

ResultFiles::~ResultFiles() = default;

void ResultFiles::finish(const RunEnd& end) { state_->folder.finish(Summary(state_->simulation, end.length)); }

}  // namespace ticknet
