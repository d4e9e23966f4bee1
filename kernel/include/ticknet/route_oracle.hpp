// Shortest paths that are read straight from the scenario, as StaticRouting uses them. No real router has such a map,
// and graded work may not use it. It is for experiments that are not about routing.
#pragma once

#include <ticknet/component.hpp>
#include <ticknet/way.hpp>

namespace ticknet::detail {

// The kernel's side of RouteOracleDowncalls. The rules at the top of detail/host.hpp apply.
class RouteOracle {
 public:
  virtual Way way(NodeId from, NodeId to, Cost cost) = 0;
  virtual int first_interface(NodeId from, NodeId to, Cost cost) = 0;

 protected:
  ~RouteOracle() = default;
};

template <class Control>
class RouteOracleDowncalls {
 protected:
  /// The cheapest path from this node to `destination`, in the network as it was at the start of the run.
  Way static_way_to(NodeId destination, Cost cost = Cost::bandwidth) const {
    Host& host = host_of(this);
    return host.route_oracle().way(host.node_id, destination, cost);
  }

  /// The same as `static_way_to(destination, cost).iface`, but quick enough to call for every packet.
  int static_interface_to(NodeId destination, Cost cost = Cost::bandwidth) const {
    Host& host = host_of(this);
    return host.route_oracle().first_interface(host.node_id, destination, cost);
  }
};

}  // namespace ticknet::detail
