#pragma once

#include "block_transfer.hpp"

namespace ticknet::builtin {

/// One block at a time, sent again until it is acknowledged: a block for each round trip, however fast the link.
class StopAndWaitSender : public BlockSender {
 public:
  static constexpr Description description{.summary = "Sends to a TransferReceiver, one block at a time.",
                                           .arguments = "RECEIVER size=SIZE [timeout=TIME]"};

  Time initialise(Time /*now*/) override {
    read_arguments();
    if (blocks_ > 0) send_current();
    return 0;
  }

  void on_receive(Time /*now*/, const Packet& packet) override {
    // Answering a duplicate acknowledgement too would double every packet from then on.
    if (read_acknowledgement(packet).next <= current_) return;
    if (++current_ < blocks_) {
      send_current();
    } else {
      cancel_timer(retransmission);
      log("sent all {} block(s)", blocks_);
    }
  }

  void on_timer(Time /*now*/, int /*id*/) override { send_current(); }

 private:
  static constexpr int retransmission = 0;

  void send_current() {
    send_block(current_);
    start_timer(retransmission, timeout_);
  }

  int current_ = 0;
};

}  // namespace ticknet::builtin
