#pragma once

#include <ticknet/route_oracle.hpp>
#include <ticknet/topology.hpp>

#include <map>
#include <optional>

namespace ticknet::detail {

// Serves static_way_to: the shortest paths in the network as it is at the start. A search from a destination stops
// soon after it reaches the node that asked, so local traffic in a huge network costs little.
class ShortestPaths final : public RouteOracle {
 public:
  explicit ShortestPaths(const Scenario& scenario) : scenario_(scenario) {}

  Way way(NodeId from, NodeId to, Cost cost) override {
    if (to < 0 || to >= std::ssize(scenario_.nodes)) return {};
    if (!topology_) topology_.emplace(scenario_);
    if (cached_ > max_cached) {
      searches_.clear();
      cached_ = 0;
    }
    Search& search = searches_[{to, cost}];
    if (!search.exhausted && !search.ways.contains(from)) {
      cached_ -= search.ways.size();
      // The search starts again, and goes at least twice as far, so it is repeated only a few times.
      search.ways = topology_->ways_to(to, cost, from, 2 * search.ways.size());
      search.exhausted = !search.ways.contains(from);
      cached_ += search.ways.size();
    }
    const auto found = search.ways.find(from);
    return found == search.ways.end() ? Way() : found->second;
  }

 private:
  struct Search {
    Topology::Ways ways;
    bool exhausted = false;
  };

  static constexpr std::size_t max_cached = 2'000'000;

  const Scenario& scenario_;
  std::optional<Topology> topology_;
  std::map<std::pair<NodeId, Cost>, Search> searches_;
  std::size_t cached_ = 0;
};

}  // namespace ticknet::detail
