#include <ticknet/ticknet.hpp>

#include <algorithm>
#include <map>
#include <set>
#include <tuple>
#include <vector>

using namespace ticknet;

class LSControl : public ControlAlgorithm {
 public:
  Time initialise(Time now) override { return 1s; }

  void on_clock_tick(Time now) override {
    // Send hellos (stage 1) and a new advertisement (stage 2).
  }

  void on_receive(Time now, const Packet& packet, int iface) override {
    trace("heard {} on interface {}", packet, iface);  // shown with --set trace
  }

  void on_link_up(Time now, int iface) override { trace("interface {} is up", iface); }

  void on_link_down(Time now, int iface) override { trace("interface {} is down", iface); }

  void forward_packet(Time now, const Packet& packet, int iface) override {
    send(packet, UNKNOWN);  // This drops the packet. Replace it with your code.
  }

  // The tests read this output, so do not change its format.
  void show_control_state(Time now) override {
    std::string origins;
    for (const auto& [origin, known] : database_) origins += " " + std::to_string(origin);
    println("router {} at {} knows{}", node_id(), now, origins);
  }

 private:
  struct Link {
    NodeId neighbour;
    int cost;
  };

  struct Advertisement {
    int sequence;
    Time received;
    std::vector<Link> links;
  };

  int cost(int iface) const { return std::max(1, static_cast<int>(100'000'000 / link(iface).bandwidth())); }

  std::map<int, NodeId> neighbours_;          // interface -> the neighbour on that interface
  std::map<NodeId, Advertisement> database_;  // origin -> the newest advertisement from that router
};
TICKNET_ALGORITHM(LSControl)
