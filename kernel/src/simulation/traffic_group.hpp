#pragma once

#include "simulation/setting_sources.hpp"
#include "simulation/supervisor.hpp"
#include "simulation/weighted_nodes.hpp"
#include "simulation/world.hpp"

#include <ticknet/registry.hpp>
#include <ticknet/traffic_downcalls.hpp>

#include <optional>

namespace ticknet::detail {

// The nodes that run one application class. It serves their downcalls of traffic_downcalls.hpp.
class TrafficGroup final : public TrafficHost {
 public:
  TrafficGroup(World& world, const Registry& registry, const SettingContext& settings,
               const Registry::Entry& application)
      : world_(world), registry_(registry), settings_(settings), application_(application) {}

  NodeId pick_peer(NodeId node, Random& random) override;
  void report_offered(const Message& message) override;
  void report_delivered(NodeId node, const Message& message) override;

 private:
  WeightedNodes find_members() const;
  bool has_valid_origin(const Message& message) const;
  [[noreturn]] void refuse_message() const;

  World& world_;
  const Registry& registry_;
  const SettingContext& settings_;
  const Registry::Entry& application_;
  std::optional<WeightedNodes> members_;  // found by the first pick_peer
};

}  // namespace ticknet::detail
