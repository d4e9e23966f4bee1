// This TCP counts in packets. A data packet carries its number, from 0, and an acknowledgement the number of the first
// packet still missing; the rest of each is padding.
#pragma once

#include <ticknet/ticknet.hpp>

namespace ticknet::builtin {

/// Bytes on the wire. A data packet also counts as this much of its flow's amount.
inline constexpr int tcp_data_size = 1024;
inline constexpr int tcp_ack_size = 64;

inline std::int64_t tcp_number(const Packet& packet) { return PayloadReader(packet.payload()).i64(); }

/// How much of the flow's amount is in this packet; the last may have less than the others.
inline double tcp_share(const Flow& flow, std::int64_t number) {
  return static_cast<double>(std::min<std::int64_t>(tcp_data_size, flow.bytes - number * tcp_data_size));
}

/// An application that lends its downcalls to the senders and receivers it holds.
class TcpPort : public ApplicationAlgorithm {
 public:
  using ApplicationAlgorithm::cancel_timer;
  using ApplicationAlgorithm::consult;
  using ApplicationAlgorithm::report;
  using ApplicationAlgorithm::start_timer;
  using ApplicationAlgorithm::trace;

  void send_segment(const Flow& flow, NodeId to, std::int64_t number, int size) {
    Packet packet = create_data_packet(to, PayloadWriter(8).i64(number).finish().padded_to(size - Packet::header_size));
    packet.set_flow(flow.id);
    send(packet);
  }
};

}  // namespace ticknet::builtin
