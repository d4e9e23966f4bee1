// What a transport such as TcpHost, or a traffic source, learns from the scenario and tells those who measure the run.
#pragma once

#include <ticknet/packet.hpp>
#include <ticknet/settings.hpp>
#include <ticknet/time.hpp>

#include <cstdint>
#include <string_view>

namespace ticknet {

class CongestionControl;

/// A `flow` line.
struct Flow {
  /// Its place among the scenario's flows.
  int id;
  std::string_view name;
  NodeId from;
  NodeId to;
  std::int64_t bytes;
  Time start;
  Settings options;
  /// Null at the receiving node. Read it freely, but make its upcalls through consult().
  CongestionControl* control;
};

enum class FlowFact {
  sent,           ///< bytes of data sent for the first time
  retransmitted,  ///< bytes sent again
  delivered,      ///< bytes that reached the receiver for the first time; the flow is finished once all have
  window,         ///< the congestion window from now on, in packets
  round_trip,     ///< a measured round trip, in seconds
  abandoned,      ///< the sender has given up
};

/// Data that is of use only once all of its packets have arrived.
struct Message {
  NodeId from = 0;
  NodeId to = 0;
  /// Counted by the sender.
  std::int64_t number = 0;
  std::int64_t bytes = 0;
  Time created;
};

}  // namespace ticknet
