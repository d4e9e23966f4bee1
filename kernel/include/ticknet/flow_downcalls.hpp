// The downcalls of a transport protocol that carries the scenario's `flow` lines, as TcpHost does.
// Every ApplicationAlgorithm has them. Most applications do not need them.
#pragma once

#include <ticknet/component.hpp>
#include <ticknet/flow.hpp>

#include <span>

namespace ticknet::detail {

// The kernel's side of FlowDowncalls. `node` is the caller. The rules at the top of detail/host.hpp apply.
class FlowHost {
 public:
  virtual std::span<const Flow> flows(NodeId node) = 0;
  virtual void consult(NodeId node, const Flow& flow, const char* upcall, void (*call)(void*, CongestionControl&),
                       void* context) = 0;
  virtual void report(NodeId node, const Flow& flow, FlowFact fact, double value) = 0;

 protected:
  ~FlowHost() = default;
};

template <class Application>
class FlowDowncalls {
 protected:
  /// The flows that start or end at this node, in the order of their ids.
  std::span<const Flow> flows() const {
    Host& host = host_of(this);
    return host.flow_host().flows(host.node_id);
  }

  /// Runs `call(control)` with the flow's congestion control. If the call fails, the error names the class of the
  /// congestion control and `upcall`, and not your application.
  template <class Call>
  void consult(const Flow& flow, const char* upcall, Call call) {
    const auto invoke = [](void* context, CongestionControl& control) { (*static_cast<Call*>(context))(control); };
    Host& host = host_of(this);
    host.flow_host().consult(host.node_id, flow, upcall, invoke, &call);
  }

  /// Adds a fact about a flow to the run's measurements.
  void report(const Flow& flow, FlowFact fact, double value = 0) {
    Host& host = host_of(this);
    host.flow_host().report(host.node_id, flow, fact, value);
  }
};

}  // namespace ticknet::detail
