#pragma once

#include <ticknet/topology.hpp>

#include <map>
#include <optional>

namespace ticknet::detail {

// Shortest ways in the network as the scenario starts it. Each search goes only as far as is asked, so that local
// traffic in a huge network costs little.
class ShortestPaths {
 public:
  explicit ShortestPaths(const Scenario& scenario) : scenario_(scenario) {}

  Way way(NodeId from, NodeId to, Cost cost) {
    if (to < 0 || to >= std::ssize(scenario_.nodes)) return {};
    if (!topology_) topology_.emplace(scenario_);
    if (remembered_ > most_remembered) {
      searches_.clear();
      remembered_ = 0;
    }
    Search& search = searches_[{to, cost}];
    if (!search.exhausted && !search.ways.contains(from)) {
      remembered_ -= search.ways.size();
      search.ways = topology_->ways_to(to, cost, from, 2 * search.ways.size());  // doubling bounds the repeats
      search.exhausted = !search.ways.contains(from);
      remembered_ += search.ways.size();
    }
    const auto found = search.ways.find(from);
    return found == search.ways.end() ? Way() : found->second;
  }

 private:
  struct Search {
    Topology::Ways ways;
    bool exhausted = false;
  };

  static constexpr std::size_t most_remembered = 2'000'000;

  const Scenario& scenario_;
  std::optional<Topology> topology_;
  std::map<std::pair<NodeId, Cost>, Search> searches_;
  std::size_t remembered_ = 0;
};

}  // namespace ticknet::detail
