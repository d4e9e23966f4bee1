#pragma once

#include <ticknet/packet.hpp>

#include <cstdint>

namespace ticknet {

/// What a path's links are summed by. `bandwidth` is DistanceVector's cost: 100 Mbps over the rate, at least 1.
enum class Cost { bandwidth, latency, hops };

/// The cheapest way from some node to a destination.
struct Way {
  /// Latency counts in nanoseconds.
  std::int64_t cost = 0;
  /// UNKNOWN if there is no way.
  int iface = UNKNOWN;
};

}  // namespace ticknet
