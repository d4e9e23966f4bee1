// The hosts' applications. Do not change them: grading uses its own copy.
#include <ticknet/ticknet.hpp>

using namespace ticknet;

// Sends a packet to a node once a second.
class Caller : public ApplicationAlgorithm {
 public:
  Time initialise(Time /*now*/) override { return 1s; }
  void on_clock_tick(Time /*now*/) override { send(create_data_packet(args().address(0), "call")); }
};
TICKNET_ALGORITHM(Caller)

// Answers each copy of a call that it gets.
class Answerer : public ApplicationAlgorithm {
 public:
  void on_receive(Time /*now*/, const Packet& packet) override {
    if (packet.payload().text() == "call") send(create_data_packet(packet.source(), "answer"));
  }
};
TICKNET_ALGORITHM(Answerer)
