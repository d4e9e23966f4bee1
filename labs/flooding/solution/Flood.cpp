#include <ticknet/ticknet.hpp>

#include <map>
#include <set>
#include <utility>

using namespace ticknet;

class Flood : public ControlAlgorithm {
 public:
  Time initialise(Time /*now*/) override {
    filter_ = parameters().has("filter");
    drop_duplicates_ = parameters().has("drop_duplicates");
    return 0;
  }

  // `iface` is the interface on which the packet arrived, or LOCAL if this node's own application sent the packet.
  void forward_packet(Time /*now*/, const Packet& packet, int iface) override {
    if (drop_duplicates_ && !seen_.emplace(packet.source(), packet.sequence()).second) {
      send(packet, UNKNOWN);
      return;
    }
    if (packet.destination() == node_id()) {
      send(packet, LOCAL);
      return;
    }
    if (packet.destination() == BROADCAST) {
      Packet copy = packet;
      copy.set_destination(node_id());
      send(copy, LOCAL);
    }
    if (filter_ && iface != LOCAL) way_to_.try_emplace(packet.source(), iface);

    const auto known = way_to_.find(packet.destination());
    if (known != way_to_.end() && link(known->second).is_up()) {
      send(packet, known->second);
    } else {
      flood(packet, iface);
    }
  }

 private:
  void flood(const Packet& packet, int came_in_on) {
    int copies = 0;
    for (int out = 0; out < interface_count(); ++out) {
      if (out == came_in_on || !link(out).is_up()) continue;
      send(packet, out);
      ++copies;
    }
    if (copies == 0) send(packet, UNKNOWN);
  }

  std::set<std::pair<NodeId, int>> seen_;
  std::map<NodeId, int> way_to_;
  bool filter_ = false;
  bool drop_duplicates_ = false;
};
TICKNET_ALGORITHM(Flood)
