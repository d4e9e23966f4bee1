#pragma once

#include "analysis/results/packet_filter.hpp"

#include <ticknet/observer.hpp>

#include <map>
#include <set>
#include <string>
#include <unordered_set>
#include <vector>

namespace ticknet {

/// The packets that a report can replay: the first so many of those in filter, and traceroutes and drops beyond them.
class ReplayLog : public PacketObserver {
 public:
  /// The page has the same list.
  enum class Kind { data, reply, repeat, control, tracing };

  /// One packet on one link.
  struct Hop {
    Time start;
    Time arrival;
    int direction;  // twice the link, plus the side
    Kind kind;
    NodeId source;
    NodeId destination;
    int sequence;
    std::string label;
    bool lost = false;
  };

  struct Drop {
    Time time;
    NodeId node;
    int direction;  // or -1
    DropReason reason;
    NodeId source;
    NodeId destination;
    int sequence;
  };

  struct Trace {
    Time time;
    NodeId from;
    NodeId to;
    std::vector<int> directions{};
    std::string outcome = "under way when the run ended";
    bool arrived = false;
  };

  ReplayLog(const Scenario& scenario, const PacketFilter& filter) : scenario_(scenario), filter_(filter) {}

  void on_packet(const PacketEvent& event) override;

  std::vector<Hop> hops;
  std::vector<Drop> drops;
  std::vector<Trace> traces;
  /// When each list became full.
  std::optional<Time> hops_end;
  std::optional<Time> drops_end;
  std::optional<Time> traces_end;

 private:
  using PacketId = std::pair<NodeId, int>;

  void classify(const Packet& packet, Time now);
  void add_hop(const PacketEvent& event, Time start, Time arrival);
  void add_drop(const PacketEvent& event);
  void follow_trace(const PacketEvent& event);

  const Scenario& scenario_;
  const PacketFilter& filter_;
  std::map<PacketId, Kind> kinds_;  // of data packets in filter that are not plain data
  std::map<NodeId, int> last_classified_;
  std::map<int, std::int64_t> highest_of_flow_;
  std::set<std::pair<NodeId, NodeId>> openers_;  // the first of the two sent first
  std::unordered_set<std::size_t> payloads_seen_;
  std::map<PacketId, std::size_t> trace_of_;
};

}  // namespace ticknet
