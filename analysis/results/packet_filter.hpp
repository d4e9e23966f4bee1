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

/// The packet events that someone wants to see: those that match one of each kind of option given.
class PacketFilter {
 public:
  /// Throws ValueError for something that the scenario does not have.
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
