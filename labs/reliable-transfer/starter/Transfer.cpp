#include <ticknet/ticknet.hpp>

#include <algorithm>
#include <map>

using namespace ticknet;

// What all four senders share: their arguments, and the format of the packets. Nothing here needs changing.
class Sender : public ApplicationAlgorithm {
 protected:
  struct Ack {
    int next;   // the first block that the receiver still lacks: it has all those before
    int block;  // the block that it has just received, or -1 if it had to discard that one
  };

  int blocks() const { return static_cast<int>((args().bytes("size") + block_size - 1) / block_size); }
  int window() const { return static_cast<int>(args().integer("window", 1)); }
  Time timeout() const { return args().time("timeout"); }

  // Blocks are numbered from 0 to blocks() - 1.
  void send_block(int block) {
    const std::int64_t offset = block * block_size;
    const Payload bytes = read_stream(offset, std::min(block_size, args().bytes("size") - offset));
    trace("sends block {}", block);  // shown with --set trace
    send(create_data_packet(args().address(0), PayloadWriter().i32(block).bytes(bytes).finish()));
  }

  static Ack read_ack(const Packet& packet) {
    PayloadReader in(packet.payload());
    return {in.i32(), in.i32()};
  }

 private:
  static constexpr std::int64_t block_size = 1000;
};

class StopAndWait : public Sender {
 public:
  Time initialise(Time now) override {
    send_block(0);
    return 0;
  }

  void on_receive(Time now, const Packet& packet) override {
    trace("the receiver wants block {}", read_ack(packet).next);
  }

  void on_timer(Time now, int id) override {}
};
TICKNET_ALGORITHM(StopAndWait)

class GoBackN : public Sender {};
TICKNET_ALGORITHM(GoBackN)

class SelectiveRepeat : public Sender {};
TICKNET_ALGORITHM(SelectiveRepeat)

class AdaptiveTimeout : public SelectiveRepeat {};
TICKNET_ALGORITHM(AdaptiveTimeout)
