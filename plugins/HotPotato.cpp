// A control algorithm with no routing table: it forwards each packet on a random interface.
// The scenario configs/routing/hot-potato.txt uses it.
#include <ticknet/ticknet.hpp>

#include <vector>

using namespace ticknet;

class HotPotato : public ControlAlgorithm {
 public:
  static constexpr Description description{.summary = "Passes each packet on through a random interface."};

  void forward_packet(Time /*now*/, const Packet& packet, int iface) override {
    if (packet.destination() == node_id()) {
      send(packet, LOCAL);
      return;
    }
    std::vector<int> ways;
    for (int out = 0; out < interface_count(); ++out) {
      if (out != iface && link(out).is_up()) ways.push_back(out);
    }
    send(packet, ways.empty() ? UNKNOWN : ways[random().below(ways.size())]);
  }
};
TICKNET_ALGORITHM(HotPotato)
