#pragma once

#include "flooding_switch.hpp"

#include <ticknet/ticknet.hpp>

#include <map>
#include <set>
#include <utility>

namespace ticknet::builtin {

/// Flooding with two improvements. Dropping duplicates makes it safe in a network with loops. Filtering makes it
/// cheap: the way a node's packets came in is a way back to that node.
class LearningSwitch : public FloodingSwitch {
 public:
  static constexpr Description description{.summary = "Floods, but can learn where nodes are and drop duplicates.",
                                           .parameters = "filter, drop_duplicates"};

  Time initialise(Time /*now*/) override {
    filter_ = parameters().has("filter");
    drop_duplicates_ = parameters().has("drop_duplicates");
    return 0;
  }

  void forward_packet(Time now, const Packet& packet, int iface) override {
    if (drop_duplicates_ && !seen_.emplace(packet.source(), packet.sequence()).second) {
      send(packet, UNKNOWN);
    } else {
      FloodingSwitch::forward_packet(now, packet, iface);
    }
  }

 protected:
  void pass_on(Time now, const Packet& packet, int came_in_on) override {
    // Only the first copy teaches, since it took the quickest way.
    if (filter_ && came_in_on != LOCAL) way_to_.try_emplace(packet.source(), came_in_on);

    const auto known = way_to_.find(packet.destination());
    if (known != way_to_.end() && link(known->second).is_up()) {
      send(packet, known->second);
    } else {
      FloodingSwitch::pass_on(now, packet, came_in_on);
    }
  }

 private:
  bool filter_ = false;
  bool drop_duplicates_ = false;
  std::set<std::pair<NodeId, int>> seen_;  // source and sequence
  std::map<NodeId, int> way_to_;
};

}  // namespace ticknet::builtin
