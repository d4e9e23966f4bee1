#pragma once

#include "tcp_application.hpp"

#include <set>

namespace ticknet::builtin {

/// The receiving end of one flow. It answers every packet at once with a cumulative ACK. While a packet is missing,
/// all ACKs have the same number. These duplicate ACKs tell the sender about the loss.
class TcpReceiver {
 public:
  TcpReceiver(TcpApplication& host, const Flow& flow) : host_(host), flow_(flow) {}

  void on_data(std::int64_t seq) {
    if (seq == rcv_nxt_) {
      report_delivered(seq);
      ++rcv_nxt_;
      // This packet may have filled a gap.
      while (out_of_order_.contains(rcv_nxt_)) {
        out_of_order_.erase(rcv_nxt_);
        ++rcv_nxt_;
      }
    } else if (seq > rcv_nxt_ && !out_of_order_.contains(seq)) {
      report_delivered(seq);
      out_of_order_.insert(seq);
    }
    host_.send_ack(flow_, rcv_nxt_);
  }

  std::int64_t packets_in_order() const { return rcv_nxt_; }

 private:
  void report_delivered(std::int64_t seq) { host_.report(flow_, FlowFact::delivered, tcp_data_bytes(flow_, seq)); }

  TcpApplication& host_;
  const Flow& flow_;
  std::int64_t rcv_nxt_ = 0;             // RCV.NXT of RFC 9293: the first packet that is still missing
  std::set<std::int64_t> out_of_order_;  // the packets after RCV.NXT that have arrived
};

}  // namespace ticknet::builtin
