#include "simulation/traffic_group.hpp"

namespace ticknet::detail {

NodeId TrafficGroup::pick_peer(NodeId node, Random& random) {
  if (!application_.sees_topology) settings_.supervisor.illegal_downcall("pick_peer is not allowed in graded work");
  if (!members_) members_ = find_members();
  return members_->pick_other_than(node, random);
}

WeightedNodes TrafficGroup::find_members() const {
  WeightedNodes members;
  for (const NodeSpec& node : world_.scenario.nodes) {
    if (registry_.find(node.application) != &application_) continue;
    const ArgumentSettings arguments(settings_, node.arguments, node.line);
    const double weight = Settings(arguments).real("weight", 1);
    if (weight < 0 || weight > 1e9) arguments.reject("weight", "it must be from 0 to 1e9");
    members.add(node.id, weight);
  }
  return members;
}

void TrafficGroup::report_offered(const Message& message) {
  if (!has_valid_origin(message)) refuse_message();
  world_.traffic.add_offered_message();
}

void TrafficGroup::report_delivered(NodeId node, const Message& message) {
  if (!has_valid_origin(message) || message.to != node) refuse_message();
  world_.traffic.add_delivered_message(world_.now, message);
  for (Observer* observer : world_.observers) observer->on_message_delivered(world_.now, message);
}

bool TrafficGroup::has_valid_origin(const Message& message) const {
  return message.from >= 0 && message.from < std::ssize(world_.scenario.nodes) && message.created >= 0 &&
         message.created <= world_.now;
}

void TrafficGroup::refuse_message() const {
  settings_.supervisor.illegal_downcall(
      "a message is made at a node, not in the future, and delivered at the one it is for");
}

}  // namespace ticknet::detail
