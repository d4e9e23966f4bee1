#pragma once

#include "analysis/node_labels.hpp"
#include "analysis/results/focus.hpp"
#include "support/console.hpp"

namespace ticknet {

/// What --verbose prints.
class PacketLog : public PacketObserver {
 public:
  PacketLog(const Scenario& scenario, const Focus& focus, Console& console)
      : scenario_(scenario), labels_(scenario), focus_(focus), console_(console) {}

  void on_packet(const PacketEvent& event) override;

 private:
  const Scenario& scenario_;
  NodeLabels labels_;
  const Focus& focus_;
  Console& console_;
};

}  // namespace ticknet
