// What the kernel counts, from the start of a run.
#pragma once

#include <ticknet/time.hpp>

#include <cstdint>
#include <optional>

namespace ticknet {

/// A queue's length summed over time. Divide by seconds for its mean length.
struct QueueIntegral {
  double packet_seconds = 0;
  double byte_seconds = 0;
};

struct NodeCounters {
  /// The s, r, d and f of dumppacketstats.
  std::int64_t sent = 0;
  std::int64_t received = 0;
  std::int64_t dropped = 0;
  std::int64_t forwarded = 0;
  /// Dropped on arrival: with a TTL of 1, and by a full `processing` queue.
  std::int64_t expired = 0;
  std::int64_t overflowed = 0;
};

/// One direction of a link.
struct LinkCounters {
  /// Taken from the sending node.
  std::int64_t sent = 0;
  /// Handed to the far node. A classic link counts them as they set out.
  std::int64_t received = 0;
  /// Refused by a full queue.
  std::int64_t dropped = 0;
  /// Lost to errors.
  std::int64_t lost = 0;
  /// Lost because the link was down or went down.
  std::int64_t cut_off = 0;
};

/// One direction of a link, up to some moment. A packet that is partly out counts in part.
struct LinkLoad {
  /// Those that have started to go out.
  std::int64_t packets = 0;
  double bits = 0;
  /// How long those bits take at the link's rate.
  double busy_seconds = 0;
  QueueIntegral queue;
};

struct FlowCounters {
  /// Retransmissions included.
  std::int64_t sent_bytes = 0;
  std::int64_t delivered_bytes = 0;
  std::int64_t retransmitted_packets = 0;
  /// Its data packets that the network dropped, for any reason.
  std::int64_t lost_packets = 0;
  double window = 0;
  /// The window summed over time, up to when it last changed.
  double window_seconds = 0;
  Time window_changed;
  std::int64_t round_trips = 0;
  double round_trip_seconds = 0;
  /// When the receiver had it all.
  std::optional<Time> finished;
  std::optional<Time> abandoned;
};

struct MessageCounters {
  std::int64_t offered = 0;
  std::int64_t delivered = 0;
  /// Sums over those delivered.
  std::int64_t bytes = 0;
  double latency_seconds = 0;
  double latency_per_byte_seconds = 0;
};

}  // namespace ticknet
