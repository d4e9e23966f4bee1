#pragma once

#include <ticknet/counters.hpp>
#include <ticknet/flow.hpp>
#include <ticknet/scenario.hpp>

#include <vector>

namespace ticknet::detail {

// Adds up what applications report about their flows and messages.
class TrafficStats {
 public:
  explicit TrafficStats(const Scenario& scenario) : specs_(scenario.flows), flows_(specs_.size()) {}

  void add_fact(Time now, int flow, FlowFact fact, double value);
  void add_lost_packet(const Packet& packet);
  void add_offered_message() { ++messages_.offered; }
  void add_delivered_message(Time now, const Message& message);

  const std::vector<FlowCounters>& flows() const { return flows_; }
  const MessageCounters& messages() const { return messages_; }
  // False if the scenario has no flows.
  bool all_flows_ended() const { return ended_ > 0 && ended_ == flows_.size(); }

 private:
  const std::vector<FlowSpec>& specs_;
  std::vector<FlowCounters> flows_;
  MessageCounters messages_;
  std::size_t ended_ = 0;
};

}  // namespace ticknet::detail
