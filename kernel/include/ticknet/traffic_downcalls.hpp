// The downcalls of a traffic generator, such as PoissonTraffic.
// Every ApplicationAlgorithm has them. Most applications do not need them.
#pragma once

#include <ticknet/component.hpp>
#include <ticknet/flow.hpp>

namespace ticknet::detail {

// The kernel's side of TrafficDowncalls. `node` is the caller. The rules at the top of detail/host.hpp apply.
class TrafficHost {
 public:
  virtual NodeId pick_peer(NodeId node, Random& random) = 0;
  virtual void report_offered(const Message& message) = 0;
  virtual void report_delivered(NodeId node, const Message& message) = 0;

 protected:
  ~TrafficHost() = default;
};

template <class Application>
class TrafficDowncalls {
 protected:
  /// Picks another node that runs the same application class, at random. Each node's chance is in proportion to its
  /// `weight=` argument, which is 1 by default. Returns UNKNOWN if there is no such node.
  NodeId pick_peer() {
    Host& host = host_of(this);
    return host.traffic_host().pick_peer(host.node_id, host.random());
  }

  /// Tells the run's measurements that this node has made a message.
  void report_offered(const Message& message) { host_of(this).traffic_host().report_offered(message); }

  /// Tells the run's measurements that all the packets of a message have arrived at this node.
  void report_delivered(const Message& message) {
    Host& host = host_of(this);
    host.traffic_host().report_delivered(host.node_id, message);
  }
};

}  // namespace ticknet::detail
