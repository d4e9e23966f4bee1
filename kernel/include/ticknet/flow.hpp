// Flows and messages: what TCP and traffic generators read from the scenario, and what they report about the run.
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
  /// Its index in the scenario's flows.
  int id;
  std::string_view name;
  NodeId from;
  NodeId to;
  std::int64_t bytes;
  Time start;
  Settings options;
  /// Null at the receiving node. You can read its fields directly, but make its upcalls through consult().
  CongestionControl* control;
};

enum class FlowFact {
  sent,           ///< bytes of data sent for the first time
  retransmitted,  ///< bytes sent again
  delivered,      ///< bytes that reached the receiver for the first time; the flow finishes with its last byte
  window,         ///< the congestion window from now on, in packets
  round_trip,     ///< a measured round trip, in seconds
  abandoned,      ///< the sender has given up
};

/// A piece of application data. It counts as delivered only when all of its packets have arrived.
struct Message {
  NodeId from = 0;
  NodeId to = 0;
  /// The sender numbers its messages.
  std::int64_t number = 0;
  std::int64_t bytes = 0;
  Time created;
};

}  // namespace ticknet
