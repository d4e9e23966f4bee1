// What an exact link does to packets. Scenario links and the pipeline's elements are both described by these.
#pragma once

#include <ticknet/time.hpp>

#include <cstdint>
#include <optional>

namespace ticknet {

/// The room for packets that wait; the one being served takes none. A packet that does not fit is dropped.
struct Buffer {
  enum class Unit { bytes, packets };

  std::int64_t size = 0;
  Unit unit = Unit::bytes;
};

enum class QueueOrder { fifo, lifo };

/// How a latency L varies with a jitter J.
enum class DelayShape {
  uniform,  ///< from L to (1 + J) L
  normal,   ///< with mean L and standard deviation J L, but never below 0
  pareto,   ///< at least L, with mean (1 + J) L
};

/// Gilbert-Elliott loss: before each packet, a direction may switch between a good state and a bad one.
struct BurstLoss {
  /// The chances of going from good to bad, and back.
  double enter = 0;
  double leave = 1;
  /// The loss in the bad state. In the good state it is the link's own.
  double loss = 1;
};

/// With this probability a packet is held back for `hold`, so that later ones overtake it.
struct Reordering {
  double probability = 0;
  Time hold;
};

/// What a link can have under exact timing only.
struct ExactOptions {
  /// Without one there is no limit.
  std::optional<Buffer> buffer{};
  /// One transmitter and one buffer serve both directions.
  bool half_duplex = false;
  QueueOrder order = QueueOrder::fifo;
  /// From `b` to `a`, if that differs.
  std::optional<std::int64_t> reverse_rate{};
  std::optional<double> packets_per_second{};
  DelayShape delay = DelayShape::uniform;
  std::optional<BurstLoss> burst{};
  std::optional<Reordering> reordering{};
};

}  // namespace ticknet
