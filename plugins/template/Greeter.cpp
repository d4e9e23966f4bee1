#include <ticknet/ticknet.hpp>

using namespace ticknet;

class Greeter : public ApplicationAlgorithm {
 public:
  Time initialise(Time /*now*/) override {
    send(create_data_packet(args().address(0), "hello"));
    return 0;
  }

  void on_receive(Time /*now*/, const Packet& packet) override {
    log("node {} says {}", packet.source(), packet.payload().text());
  }
};
TICKNET_ALGORITHM(Greeter)
