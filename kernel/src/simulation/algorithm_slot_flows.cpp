// The part of AlgorithmSlot that serves flows and other traffic.
#include "simulation/algorithm_slot.hpp"

#include <algorithm>
#include <cmath>

namespace ticknet::detail {

void AlgorithmSlot::add_flow(int id) {
  const FlowSpec& spec = world().scenario.flows[id];
  const auto& state = flow_states_.emplace_back(
      new FlowState{{context_.settings, spec.options, spec.line}, context_.registry.find_variant(spec.variant)});
  flows_.push_back({id, spec.name, spec.from, spec.to, spec.bytes, spec.start, Settings(state->options), nullptr});
}

void AlgorithmSlot::construct_congestion_controls() {
  for (std::size_t index = 0; index < flows_.size(); ++index) {
    if (flows_[index].from != node_id) continue;
    FlowState& state = *flow_states_[index];
    context_.supervisor.run({node_id, state.variant->name.c_str(), "constructor"}, [&] {
      state.control.reset(static_cast<CongestionControl*>(state.variant->make()));
      state.control->host_ = this;
      state.control->arguments_ = &state.options;
      flows_[index].control = state.control.get();
    });
  }
}

void AlgorithmSlot::warn_of_unread(Diagnostics& warnings) const {
  arguments_.warn_of_unread(warnings);
  for (std::size_t index = 0; index < flows_.size(); ++index) {
    const bool started = world().traffic.flows()[flows_[index].id].sent_bytes > 0;
    if (flows_[index].from == node_id && started) flow_states_[index]->options.warn_of_unread(warnings);
  }
}

std::size_t AlgorithmSlot::index_of(const Flow& flow) {
  const auto found =
      std::partition_point(flows_.begin(), flows_.end(), [&](const Flow& own) { return own.id < flow.id; });
  if (found == flows_.end() || found->id != flow.id) context_.supervisor.illegal_downcall("that is not one of flows()");
  return found - flows_.begin();
}

void AlgorithmSlot::consult(const Flow& flow, const char* name, void (*call)(void*, CongestionControl&),
                            void* context) {
  const FlowState& state = *flow_states_[index_of(flow)];
  if (!state.control) context_.supervisor.illegal_downcall("only a flow's sender has its congestion control");
  context_.supervisor.run({node_id, state.variant->name.c_str(), name}, [&] {
    call(context, *state.control);
    if (!std::isfinite(state.control->window)) {
      context_.supervisor.fail_algorithm(fmt::format("it left the window at {}; did it divide by zero?",
                                                     std::isnan(state.control->window) ? "NaN" : "infinity"));
    }
  });
}

void AlgorithmSlot::report(const Flow& flow, FlowFact fact, double value) {
  index_of(flow);
  world().traffic.note(world().now, flow.id, fact, value);
  if (fact == FlowFact::abandoned) {
    world().warnings.push_back(
        {Diagnostic::Severity::warning,
         {},
         world().scenario.flows[flow.id].line,
         fmt::format("flow {} gave up at {} ms, since nothing it sent was acknowledged", flow.name, world().now),
         "is there a route both ways? A routing protocol must run on the hosts too; --verbose shows where packets go",
         {}});
  }
  for (Observer* observer : world().observers) observer->on_flow(world().now, flow.id, fact, value);
}

NodeId AlgorithmSlot::pick_peer() {
  if (!class_.sees_topology) context_.supervisor.illegal_downcall("pick_peer is not allowed in graded work");
  const auto [found, is_new] = context_.peers.try_emplace(&class_);
  WeightedNodes& peers = found->second;
  if (is_new) {
    for (const NodeSpec& node : world().scenario.nodes) {
      if (context_.registry.find(node.application) != &class_) continue;
      const ArgumentSettings arguments(context_.settings, node.arguments, node.line);
      const double weight = Settings(arguments).real("weight", 1);
      if (weight < 0 || weight > 1e9) arguments.reject("weight", "it must be from 0 to 1e9");
      peers.add(node.id, weight);
    }
  }
  return peers.pick_other_than(node_id, random_);
}

void AlgorithmSlot::report(const Message& message, bool delivered) {
  if (message.from < 0 || message.from >= node_count() || (delivered && message.to != node_id) || message.created < 0 ||
      message.created > world().now) {
    context_.supervisor.illegal_downcall(
        "a message is made at a node, not in the future, and delivered at the one it is for");
  }
  world().traffic.note(world().now, message, delivered);
  if (!delivered) return;
  for (Observer* observer : world().observers) observer->on_message_delivered(world().now, message);
}

}  // namespace ticknet::detail
