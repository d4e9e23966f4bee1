#pragma once

#include <ticknet/observer.hpp>

#include <set>
#include <string>
#include <vector>

namespace ticknet {

/// The command line's --node, --link, --flow and --span.
struct FilterOptions {
  std::vector<std::string> nodes;
  std::vector<std::string> links;
  std::vector<std::string> flows;
  std::string span;

  bool any() const { return !nodes.empty() || !links.empty() || !flows.empty() || !span.empty(); }
};

/// Selects packet events. With `--node 1 --node 2 --flow F`, an event must be at node 1 or 2, and must belong to flow
/// F.
class PacketFilter {
 public:
  /// Throws ValueError if an option names a node, link or flow that the scenario does not have.
  PacketFilter(const FilterOptions& options, const Scenario& scenario);

  bool includes(const PacketEvent& event) const;
  bool includes(Time time) const { return time >= from_ && time <= to_; }
  bool is_selective() const { return !nodes_.empty() || !links_.empty() || !flows_.empty(); }
  Time from() const { return from_; }
  Time to() const { return to_; }

 private:
  std::set<int> nodes_;
  std::set<int> links_;
  std::set<int> flows_;
  Time from_;
  Time to_ = Time::max();
};

}  // namespace ticknet
