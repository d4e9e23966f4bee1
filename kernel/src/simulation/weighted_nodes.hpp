#pragma once

#include <ticknet/packet.hpp>
#include <ticknet/random.hpp>

#include <algorithm>
#include <unordered_map>
#include <vector>

namespace ticknet::detail {

// Picks a node at random, in proportion to its weight. Each node has an interval as long as its weight, and a random
// point selects one interval.
class WeightedNodes {
 public:
  void add(NodeId node, double weight) {
    if (weight == 0) return;
    places_[node] = nodes_.size();
    nodes_.push_back(node);
    starts_.push_back(starts_.back() + weight);
  }

  // Returns UNKNOWN if there is no other node.
  NodeId pick_other_than(NodeId self, Random& random) const {
    const std::size_t own = places_.contains(self) ? places_.at(self) : nodes_.size();
    const double own_weight = own < nodes_.size() ? starts_[own + 1] - starts_[own] : 0;
    if (nodes_.size() == (own < nodes_.size() ? 1 : 0)) return UNKNOWN;
    double point = random.uniform(0, starts_.back() - own_weight);
    if (point >= starts_[own]) point += own_weight;
    return nodes_[std::upper_bound(starts_.begin(), starts_.end() - 1, point) - starts_.begin() - 1];
  }

 private:
  std::vector<NodeId> nodes_;
  std::vector<double> starts_{0};  // where each interval starts, and where the last one ends
  std::unordered_map<NodeId, std::size_t> places_;
};

}  // namespace ticknet::detail
