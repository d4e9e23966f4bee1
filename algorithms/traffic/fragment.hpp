#pragma once

#include <ticknet/ticknet.hpp>

#include <algorithm>
#include <optional>

namespace ticknet::builtin {

/// A message is cut into fragments, and each fragment travels in one packet. The payload is a header and then padding.
/// The header has the message's number and size, the fragment's index, and the time when the message was created.
struct Fragment {
  static constexpr std::int64_t max_message_size = 1 << 30;
  static constexpr std::int64_t max_size = 1024;
  static constexpr std::int64_t header_size = 20;

  Message message;
  std::int64_t index = 0;

  /// The number of fragments of the whole message.
  std::int64_t count() const { return (message.bytes + max_size - 1) / max_size; }

  /// The size of the payload. If the last fragment is too small for the header, it takes bytes from the one before it.
  std::int64_t size() const {
    const std::int64_t last_size = std::max(message.bytes - (count() - 1) * max_size, header_size);
    if (index == count() - 1) return last_size;
    return std::min(max_size, message.bytes - last_size - index * max_size);
  }

  Payload payload() const {
    PayloadWriter out(header_size);
    out.u32(static_cast<std::uint32_t>(message.number)).u32(message.bytes).u32(index).time(message.created);
    return out.finish().padded_to(size());
  }

  /// Returns nothing if the packet is not a fragment. Another application may have sent it.
  static std::optional<Fragment> read(const Packet& packet, Time now) {
    if (packet.payload().size() < header_size) return std::nullopt;
    PayloadReader in(packet.payload());
    Fragment fragment{.message = {.from = packet.source(), .to = packet.destination()}};
    fragment.message.number = in.u32();
    fragment.message.bytes = in.u32();
    fragment.index = in.u32();
    fragment.message.created = in.time();
    if (!fragment.is_valid(now)) return std::nullopt;
    return fragment;
  }

  bool is_valid(Time now) const {
    return message.bytes <= max_message_size && index < count() && message.created >= 0 && message.created <= now;
  }
};

}  // namespace ticknet::builtin
