#pragma once

#include "tcp_segment.hpp"

#include <set>

namespace ticknet::builtin {

/// The receiving end of one flow. It keeps packets that come early, and answers every packet at once, so a gap makes
/// it repeat the same acknowledgement: that is how the sender learns of a loss.
class TcpReceiver {
 public:
  TcpReceiver(TcpPort& port, const Flow& flow) : port_(port), flow_(flow) {}

  void on_data(std::int64_t number) {
    const bool is_new = number == expected_ || (number > expected_ && early_.insert(number).second);
    if (is_new) port_.report(flow_, FlowFact::delivered, tcp_share(flow_, number));
    if (number == expected_) {
      ++expected_;
      while (early_.erase(expected_) > 0) ++expected_;
    }
    port_.send_segment(flow_, flow_.from, expected_, tcp_ack_size);
  }

  std::int64_t expected() const { return expected_; }

 private:
  TcpPort& port_;
  const Flow& flow_;
  std::int64_t expected_ = 0;
  std::set<std::int64_t> early_;
};

}  // namespace ticknet::builtin
