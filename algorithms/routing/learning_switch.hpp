#pragma once

#include "flooding_switch.hpp"

#include <ticknet/ticknet.hpp>

#include <set>
#include <unordered_map>
#include <utility>

namespace ticknet::builtin {

/// A flooding switch with two improvements, which parameters turn on:
///   drop_duplicates  drop a packet that has been here before, so that copies do not circulate in a loop
///   filter           backward learning: send packets for a node on the interface where its own packets arrived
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
    if (drop_duplicates_) {
      const PacketId id{packet.source(), packet.sequence()};
      if (seen_.contains(id)) {
        send(packet, UNKNOWN);
        return;
      }
      seen_.insert(id);
    }
    FloodingSwitch::forward_packet(now, packet, iface);
  }

 protected:
  void forward_to_neighbours(Time now, const Packet& packet, int in_iface) override {
    // The first copy took the quickest path. try_emplace keeps that entry when later copies arrive.
    if (filter_ && in_iface != LOCAL) forwarding_table_.try_emplace(packet.source(), in_iface);

    const auto known = forwarding_table_.find(packet.destination());
    if (known != forwarding_table_.end() && link(known->second).is_up()) {
      send(packet, known->second);
    } else {
      FloodingSwitch::forward_to_neighbours(now, packet, in_iface);
    }
  }

 private:
  using PacketId = std::pair<NodeId, int>;  // the source and the sequence number

  bool filter_ = false;
  bool drop_duplicates_ = false;
  std::set<PacketId> seen_;
  std::unordered_map<NodeId, int> forwarding_table_;  // the interface that leads to each node
};

}  // namespace ticknet::builtin
