// The packets of this TCP. Real TCP numbers bytes, but this TCP numbers whole packets, starting from 0.
// A data packet carries its sequence number. An acknowledgement (ACK) carries the number of the first packet that is
// still missing. The rest of the payload is padding.
#pragma once

#include <ticknet/ticknet.hpp>

#include <algorithm>

namespace ticknet::builtin {

/// Sizes in bytes, including the header. All the bytes of a data packet count as data of the flow.
inline constexpr int tcp_data_size = 1024;
inline constexpr int tcp_ack_size = 64;

/// The sequence number of a data packet, or the acknowledgement number of an ACK.
inline std::int64_t tcp_number(const Packet& packet) { return PayloadReader(packet.payload()).i64(); }

/// The payload that gives a packet this number and this size.
inline Payload tcp_payload(std::int64_t number, int packet_size) {
  return PayloadWriter(8).i64(number).finish().padded_to(packet_size - Packet::header_size);
}

inline std::int64_t tcp_packet_count(const Flow& flow) { return (flow.bytes + tcp_data_size - 1) / tcp_data_size; }

/// How many bytes of the flow the packet `seq` carries. The last packet may carry fewer than the others.
inline double tcp_data_bytes(const Flow& flow, std::int64_t seq) {
  return static_cast<double>(std::min<std::int64_t>(tcp_data_size, flow.bytes - seq * tcp_data_size));
}

}  // namespace ticknet::builtin
