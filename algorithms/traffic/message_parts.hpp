// Cutting a message into packets, and telling when they have all arrived.
#pragma once

#include <ticknet/ticknet.hpp>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <tuple>
#include <vector>

namespace ticknet::builtin {

/// One packet of a message. Its payload starts with a description of itself, and the rest is padding.
struct MessagePart {
  static constexpr std::int64_t largest_message = 1 << 30;
  static constexpr std::int64_t most_bytes = 1024;
  static constexpr std::int64_t least_bytes = 20;  // the description's

  Message message;
  std::int64_t index = 0;

  std::int64_t count() const { return (message.bytes + most_bytes - 1) / most_bytes; }

  Payload payload() const {
    // The last part may be too short for its description, and then borrows from the one before.
    const std::int64_t last = std::max(message.bytes - (count() - 1) * most_bytes, least_bytes);
    const std::int64_t size =
        index + 1 == count() ? last : std::min(most_bytes, message.bytes - last - index * most_bytes);
    PayloadWriter out(least_bytes);
    out.u32(static_cast<std::uint32_t>(message.number)).u32(message.bytes).u32(index).time(message.created);
    return out.finish().padded_to(size);
  }

  /// Nothing for a packet from some other application.
  static std::optional<MessagePart> read(const Packet& packet, Time now) {
    if (packet.payload().size() < least_bytes) return std::nullopt;
    PayloadReader in(packet.payload());
    MessagePart part{{packet.source(), packet.destination(), in.u32(), in.u32(), {}}, in.u32()};
    part.message.created = in.time();
    const bool plausible = part.message.bytes <= largest_message && part.index < part.count() &&
                           part.message.created >= 0 && part.message.created <= now;
    return plausible ? std::optional(part) : std::nullopt;
  }
};

/// Parts may come in any order, twice, or never. The oldest messages are forgotten, so that a long run takes no more
/// memory than a short one.
class Reassembly {
 public:
  /// True if this is the last part that its message lacked.
  bool completes(const MessagePart& part) {
    const Key key{part.message.created, part.message.from, part.message.number};
    const auto in_order = complete_in_order_.find(part.message.from);
    const std::int64_t next = in_order == complete_in_order_.end() ? 0 : in_order->second;
    if (part.message.number < next || complete_.contains(key)) return false;
    Partial& partial = partial_[key];
    partial.arrived.resize(part.count());
    partial.count += partial.arrived[part.index] ? 0 : 1;
    partial.arrived[part.index] = true;
    const bool whole = partial.count == part.count();
    if (whole) {
      partial_.erase(key);
      if (part.message.number == next) {
        ++complete_in_order_[part.message.from];
      } else {
        complete_.insert(key);
      }
    }
    if (partial_.size() > most_partial) partial_.erase(partial_.begin());
    if (complete_.size() > most_complete) complete_.erase(complete_.begin());
    return whole;
  }

 private:
  static constexpr std::size_t most_partial = 100'000;
  static constexpr std::size_t most_complete = 1000;

  using Key = std::tuple<Time, NodeId, std::int64_t>;  // oldest first

  struct Partial {
    std::vector<bool> arrived;
    std::int64_t count = 0;
  };

  std::map<Key, Partial> partial_;
  std::map<NodeId, std::int64_t> complete_in_order_;  // how many of each source's, from its first on
  std::set<Key> complete_;                            // the others
};

}  // namespace ticknet::builtin
