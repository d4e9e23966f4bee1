#include <ticknet/ticknet.hpp>

#include <algorithm>
#include <map>

using namespace ticknet;

// The base class of all four senders. It reads their arguments, sends blocks and reads acknowledgements.
// You do not need to change this class.
class Sender : public ApplicationAlgorithm {
 protected:
  struct Ack {
    int next;   // the first block that the receiver is still missing; it has all earlier blocks
    int block;  // the block that has just arrived, or -1 if the receiver discarded that block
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
