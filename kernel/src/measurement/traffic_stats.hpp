#pragma once

#include <ticknet/counters.hpp>
#include <ticknet/flow.hpp>
#include <ticknet/observer.hpp>
#include <ticknet/scenario.hpp>

#include <vector>

namespace ticknet::detail {

// The packets of a flow that were dropped for one reason, in one direction.
struct FlowDrops {
  DropReason reason;
  bool of_acknowledgements;
  // Where the latest was dropped. `link` is -1 if a node dropped it.
  NodeId node;
  int link;
  std::int64_t count = 1;
};

// What has happened to a flow's packets since it last sent new data.
struct FlowStall {
  Time since;
  std::vector<FlowDrops> drops;  // the most recent is last
};

// Adds up what applications report about their flows and messages.
class TrafficStats {
 public:
  explicit TrafficStats(const Scenario& scenario)
      : specs_(scenario.flows), flows_(specs_.size()), stalls_(specs_.size()) {}

  void add_fact(Time now, int flow, FlowFact fact, double value);
  void add_lost_packet(const Packet& packet, DropReason reason, NodeId node, int link);
  void add_offered_message() { ++messages_.offered; }
  void add_delivered_message(Time now, const Message& message);

  const std::vector<FlowCounters>& flows() const { return flows_; }
  const FlowStall& stall(int flow) const { return stalls_[flow]; }
  const MessageCounters& messages() const { return messages_; }
  // False if the scenario has no flows.
  bool all_flows_ended() const { return ended_ > 0 && ended_ == flows_.size(); }

 private:
  const std::vector<FlowSpec>& specs_;
  std::vector<FlowCounters> flows_;
  std::vector<FlowStall> stalls_;
  MessageCounters messages_;
  std::size_t ended_ = 0;
};

}  // namespace ticknet::detail
