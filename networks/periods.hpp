// A generated run consists of periods of equal length. Links go up or down only between two periods.
#pragma once

#include <ticknet/random.hpp>
#include <ticknet/scenario.hpp>

#include <vector>

namespace ticknet {

struct Period {
  /// What happens at its start.
  std::vector<LinkSwitch> changes;
  /// Whether every node can still reach every other node.
  bool connected = true;
};

/// The first period has no failure. At the start of each later period, one link goes down, and the link that went down
/// two periods earlier comes up again. If possible, the network stays connected.
std::vector<Period> plan_periods(const Scenario& scenario, int failures, Random& random);

/// What packets and routes need in the worst of these periods.
struct Needs {
  /// The most links that a cheapest path has.
  int path_links = 0;
  /// The time after which distance vector has certainly found the cheapest paths.
  Time to_converge;
};

/// If the network is too large to search between all pairs of nodes, the result is an upper bound.
Needs needs_of(const Scenario& scenario, const std::vector<Period>& periods);

}  // namespace ticknet
