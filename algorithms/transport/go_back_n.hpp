#pragma once

#include "block_transfer.hpp"

namespace ticknet::builtin {

/// A window of blocks in flight, and one timer. The receiver keeps nothing that comes out of order, so a timeout
/// sends everything again from the first block that is not acknowledged.
class GoBackNSender : public BlockSender {
 public:
  static constexpr Description description{.summary = "Sends to a TransferReceiver with Go-Back-N.",
                                           .arguments = "RECEIVER size=SIZE [window=BLOCKS] [timeout=TIME]"};

  Time initialise(Time /*now*/) override {
    read_arguments();
    fill_window();
    return 0;
  }

  void on_receive(Time /*now*/, const Packet& packet) override {
    const int acknowledged = read_acknowledgement(packet).next;
    if (acknowledged <= base_) return;
    base_ = acknowledged;
    next_ = std::max(next_, base_);
    fill_window();
  }

  void on_timer(Time /*now*/, int /*id*/) override {
    next_ = base_;
    fill_window();
  }

 private:
  static constexpr int retransmission = 0;

  void fill_window() {
    while (next_ < std::min(base_ + window_, blocks_)) send_block(next_++);
    if (base_ < blocks_) {
      start_timer(retransmission, timeout_);
    } else {
      cancel_timer(retransmission);
      log("sent all {} block(s)", blocks_);
    }
  }

  int base_ = 0;  // the first block not acknowledged
  int next_ = 0;  // the next to send
};

}  // namespace ticknet::builtin
