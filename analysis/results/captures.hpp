#pragma once

#include "analysis/results/packet_filter.hpp"
#include "support/files.hpp"

#include <map>

namespace ticknet {

/// Writes a pcap file for each interface, as tcpdump on that interface would. It holds the packets that the node sends
/// and the packets that arrive. The folder appears at commit().
class Captures : public PacketObserver {
 public:
  Captures(fs::path folder, const Scenario& scenario, const PacketFilter& filter);

  Captures(const Captures&) = delete;
  Captures& operator=(const Captures&) = delete;
  ~Captures() override;

  void on_packet(const PacketEvent& event) override;
  void flush();
  void commit();

  /// Removes the captures of an earlier run, and nothing else.
  static void remove(const fs::path& folder);

 private:
  fs::path folder_;
  fs::path partial_;
  const Scenario& scenario_;
  const PacketFilter& filter_;
  // Records are kept here and written in batches, because a large network has more interfaces than a process may have
  // open files.
  std::map<Port, std::string> waiting_;
  std::size_t waiting_bytes_ = 0;
};

}  // namespace ticknet
