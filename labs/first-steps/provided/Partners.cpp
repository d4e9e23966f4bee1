// The applications that yours talk to. Read them, but do not change them: grading uses its own copy.
#include <ticknet/ticknet.hpp>

using namespace ticknet;

class Echo : public ApplicationAlgorithm {
 public:
  void on_receive(Time /*now*/, const Packet& packet) override {
    send(create_data_packet(packet.source(), packet.payload()));
  }
};
TICKNET_ALGORITHM(Echo)

class Stopwatch : public ApplicationAlgorithm {
 public:
  void on_receive(Time now, const Packet& packet) override {
    println("packet {} arrived at {} ms", packet.sequence(), now);
  }
};
TICKNET_ALGORITHM(Stopwatch)
