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
  Time initialise(Time /*now*/) override {
    send_current();
    return 0;
  }

  void on_receive(Time /*now*/, const Packet& packet) override {
    if (read_ack(packet).next <= current_) return;
    ++current_;
    send_current();
  }

  void on_timer(Time /*now*/, int /*id*/) override { send_current(); }

 private:
  void send_current() {
    if (current_ == blocks()) return;
    send_block(current_);
    start_timer(0, timeout());
  }

  int current_ = 0;
};
TICKNET_ALGORITHM(StopAndWait)

class GoBackN : public Sender {
 public:
  Time initialise(Time /*now*/) override {
    fill_window();
    return 0;
  }

  void on_receive(Time /*now*/, const Packet& packet) override {
    if (read_ack(packet).next <= base_) return;
    base_ = read_ack(packet).next;
    fill_window();
  }

  void on_timer(Time /*now*/, int /*id*/) override {
    next_ = base_;
    fill_window();
  }

 private:
  void fill_window() {
    while (next_ < std::min(base_ + window(), blocks())) send_block(next_++);
    if (base_ < blocks()) start_timer(0, timeout());
  }

  int base_ = 0;
  int next_ = 0;
};
TICKNET_ALGORITHM(GoBackN)

class SelectiveRepeat : public Sender {
 public:
  Time initialise(Time now) override {
    wait_ = timeout();
    fill_window(now);
    return 0;
  }

  void on_receive(Time now, const Packet& packet) override {
    const Ack ack = read_ack(packet);
    std::erase_if(in_flight_, [&](const auto& entry) { return entry.first < ack.next || entry.first == ack.block; });
    fill_window(now);
  }

  void on_timer(Time now, int block) override {
    if (in_flight_.contains(block)) transmit(block, now, true);
  }

 protected:
  struct Transmission {
    Time sent;
    bool repeated;
  };

  std::map<int, Transmission> in_flight_;
  Time wait_;

 private:
  void fill_window(Time now) {
    const int base = in_flight_.empty() ? next_ : in_flight_.begin()->first;
    while (next_ < std::min(base + window(), blocks())) transmit(next_++, now, false);
  }

  void transmit(int block, Time now, bool repeated) {
    in_flight_[block] = {now, repeated};
    send_block(block);
    start_timer(block, wait_);
  }

  int next_ = 0;
};
TICKNET_ALGORITHM(SelectiveRepeat)

class AdaptiveTimeout : public SelectiveRepeat {
 public:
  void on_receive(Time now, const Packet& packet) override {
    const auto answered = in_flight_.find(read_ack(packet).block);
    if (answered != in_flight_.end() && !answered->second.repeated) sample(now - answered->second.sent);
    SelectiveRepeat::on_receive(now, packet);
  }

  void on_timer(Time now, int block) override {
    if (in_flight_.contains(block) && now - in_flight_[block].sent >= wait_) wait_ *= 2;
    SelectiveRepeat::on_timer(now, block);
  }

 private:
  void sample(Time round_trip) {
    deviation_ = mean_ == 0 ? round_trip / 2 : 0.75 * deviation_ + 0.25 * abs(mean_ - round_trip);
    mean_ = mean_ == 0 ? round_trip : 0.875 * mean_ + 0.125 * round_trip;
    wait_ = mean_ + std::max<Time>(4 * deviation_, 10ms);
  }

  Time mean_;
  Time deviation_;
};
TICKNET_ALGORITHM(AdaptiveTimeout)
