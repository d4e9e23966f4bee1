#include <ticknet/ticknet.hpp>

#include <map>
#include <set>
#include <utility>

using namespace ticknet;

class Flood : public ControlAlgorithm {
 public:
  Time initialise(Time now) override {
    filter_ = parameters().has("filter");
    drop_duplicates_ = parameters().has("drop_duplicates");
    return 0;
  }

  // `iface` is the interface on which the packet arrived, or LOCAL if this node's own application sent the packet.
  void forward_packet(Time now, const Packet& packet, int iface) override {
    trace("has {} from interface {}", packet, iface);  // shown with --set trace
    send(packet, UNKNOWN);                             // This drops the packet. Replace it with your code.
  }

 private:
  bool filter_ = false;
  bool drop_duplicates_ = false;
};
TICKNET_ALGORITHM(Flood)
