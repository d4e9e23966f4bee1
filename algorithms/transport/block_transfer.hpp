// What the sliding-window senders and their receiver share. The data is cut into blocks, numbered from 0.
//   data:             i32 block, then the block's bytes
//   acknowledgement:  i32 next, the first block still missing; i32 block, the one just received, or -1 if discarded
#pragma once

#include <ticknet/ticknet.hpp>

#include <algorithm>
#include <map>

namespace ticknet::builtin {

/// The receiver for stop-and-wait and Go-Back-N with `window=1`, and for selective repeat with more.
class TransferReceiver : public ApplicationAlgorithm {
 public:
  static constexpr Description description{.summary = "Receives and acknowledges blocks, and delivers them in order.",
                                           .arguments = "[window=BLOCKS]"};

  Time initialise(Time /*now*/) override {
    window_ = args().integer("window", 1);
    if (window_ < 1) args().reject("window", "it must be at least 1");
    return 0;
  }

  void on_receive(Time /*now*/, const Packet& packet) override {
    Transfer& transfer = transfers_[packet.source()];
    PayloadReader in(packet.payload());
    const int block = in.i32();
    const bool accepted = block >= 0 && block - transfer.next < window_;
    if (accepted && block >= transfer.next) transfer.early.try_emplace(block, in.rest());
    while (const auto due = transfer.early.extract(transfer.next)) {
      deliver(packet.source(), due.mapped());
      ++transfer.next;
    }
    trace("block {} {}; {} is next", block, accepted ? "received" : "discarded", transfer.next);
    // Even an old block is acknowledged: it was sent again because its acknowledgement was lost.
    send(create_data_packet(packet.source(), PayloadWriter().i32(transfer.next).i32(accepted ? block : -1).finish()));
  }

  void show_state(Time /*now*/) override {
    for (const auto& [source, transfer] : transfers_) log("has {} block(s) from node {}", transfer.next, source);
  }

 private:
  struct Transfer {
    int next = 0;
    std::map<int, Payload> early;  // blocks that wait for an earlier one
  };

  std::int64_t window_ = 1;
  std::map<NodeId, Transfer> transfers_;
};

/// A sender's arguments, and the making of its packets.
class BlockSender : public ApplicationAlgorithm {
 protected:
  struct Acknowledgement {
    int next;
    int block;
  };

  void read_arguments() {
    receiver_ = args().address(0);
    size_ = args().bytes("size");
    if (size_ > block_size * most_blocks) args().reject("size", "it is too large to number its blocks");
    blocks_ = static_cast<int>((size_ + block_size - 1) / block_size);
    window_ = static_cast<int>(std::clamp<std::int64_t>(args().integer("window", 1), 0, most_blocks));
    if (window_ < 1) args().reject("window", "it must be at least 1");
    timeout_ = args().time("timeout", 1s);
  }

  void send_block(int block) {
    const std::int64_t offset = block * block_size;
    const Payload bytes = read_stream(offset, std::min(block_size, size_ - offset));
    trace("sends block {}", block);
    send(create_data_packet(receiver_, PayloadWriter().i32(block).bytes(bytes).finish()));
  }

  static Acknowledgement read_acknowledgement(const Packet& packet) {
    PayloadReader in(packet.payload());
    return {in.i32(), in.i32()};  // in braces, the order is left to right
  }

  int blocks_ = 0;
  int window_ = 1;
  Time timeout_;

 private:
  static constexpr std::int64_t block_size = 1000;
  static constexpr std::int64_t most_blocks = 1'000'000'000;

  NodeId receiver_ = 0;
  std::int64_t size_ = 0;
};

}  // namespace ticknet::builtin
