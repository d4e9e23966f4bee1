#pragma once

#include "tcp_segment.hpp"

namespace ticknet::builtin {

/// The base class of an application that has a TcpStack as a member. Downcalls are protected, so a member cannot use
/// them. This class makes public the downcalls that TCP needs.
class TcpApplication : public ApplicationAlgorithm {
 public:
  using ApplicationAlgorithm::cancel_timer;
  using ApplicationAlgorithm::consult;
  using ApplicationAlgorithm::flows;
  using ApplicationAlgorithm::log;
  using ApplicationAlgorithm::node_id;
  using ApplicationAlgorithm::report;
  using ApplicationAlgorithm::start_timer;
  using ApplicationAlgorithm::trace;

  void send_data(const Flow& flow, std::int64_t seq) { send_segment(flow, flow.to, seq, tcp_data_size); }
  void send_ack(const Flow& flow, std::int64_t ack) { send_segment(flow, flow.from, ack, tcp_ack_size); }

 private:
  void send_segment(const Flow& flow, NodeId to, std::int64_t number, int size) {
    Packet packet = create_data_packet(to, tcp_payload(number, size));
    packet.set_flow(flow.id);
    send(packet);
  }
};

}  // namespace ticknet::builtin
