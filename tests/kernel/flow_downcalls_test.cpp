// The downcalls for flows, traffic generators and the route oracle.
#include "kernel/script.hpp"

namespace ticknet::test {
namespace {

// An application that runs a test's code when it starts.
struct FlowCarrier : ApplicationAlgorithm {
  static constexpr Description description{.carries_flows = true};

  using Action = std::function<void(FlowCarrier&)>;
  using ApplicationAlgorithm::consult, ApplicationAlgorithm::flows, ApplicationAlgorithm::node_id,
      ApplicationAlgorithm::pick_peer, ApplicationAlgorithm::println, ApplicationAlgorithm::report,
      ApplicationAlgorithm::report_delivered, ApplicationAlgorithm::report_offered;

  explicit FlowCarrier(Action at_start) : action(std::move(at_start)) {}

  Time initialise(Time /*now*/) override {
    action(*this);
    return 0;
  }

  Action action;
};

// Nodes 0, 1 and 2, with flow F from node 1 to node 0, and flow G from node 1 to node 2.
class TwoFlows : public Script {
 public:
  TwoFlows(const std::string& name, const FlowCarrier::Action& action) : Script(registry_with(action)) {
    exact_timing();
    line("node 0 0 StaticRouting A").line("node 1 0 StaticRouting A").line("node 2 0 StaticRouting A weight=0");
    line("flow F 1 0 1000 0 Reno").line("flow G 1 2 1000 0 Reno");
    step("at the start, each application " + name);
  }

 private:
  static Registry registry_with(const FlowCarrier::Action& action) {
    Registry registry = builtin_algorithms();
    registry.add<FlowCarrier>("A", action);
    return registry;
  }
};

}  // namespace

TEST_CASE("a node sees its own flows, and only the sender has their congestion controls") {
  TwoFlows test("prints its flows", [](FlowCarrier& app) {
    for (const Flow& flow : app.flows()) app.println("{} {} {}", app.node_id(), flow.name, flow.control != nullptr);
  });
  test.run().expect_output("0 F false\n1 F true\n1 G true\n2 G false\n");
}

TEST_CASE("a receiver cannot consult the congestion control") {
  TwoFlows test("consults its first flow",
                [](FlowCarrier& app) { app.consult(app.flows()[0], "on_ack", [](CongestionControl&) {}); });
  test.expect_run_to_throw<AlgorithmError>(Has{"only a flow's sender has its congestion control"});
}

TEST_CASE("a node cannot report on a flow that is not its own") {
  for (const int id : {-1, 1, 2}) {
    TwoFlows test(fmt::format("reports on flow {}", id), [id](FlowCarrier& app) {
      Flow flow = app.flows()[0];
      flow.id = id;
      app.report(flow, FlowFact::sent, 1);
    });
    test.expect_run_to_throw<AlgorithmError>(
        Has{"node 0, A::initialise, at 0 ms: illegal downcall: that is not one of flows()"});
  }
}

TEST_CASE("pick_peer never picks the caller, or a node of weight 0") {
  TwoFlows test("but node 2's picks a peer", [](FlowCarrier& app) {
    if (app.node_id() != 2) app.println("{} picks {}", app.node_id(), app.pick_peer());
  });
  test.run().expect_output("0 picks 1\n1 picks 0\n");
}

TEST_CASE("a message can be reported as delivered only at its destination") {
  TwoFlows test("reports a message for node 0 as offered and delivered", [](FlowCarrier& app) {
    const Message message{.from = 1, .to = 0, .bytes = 10};
    app.report_offered(message);
    app.report_delivered(message);
  });
  test.expect_run_to_throw<AlgorithmError>(Has{"node 1, A::initialise, at 0 ms: illegal downcall: a message is made"});
  test.expect("nodes 0 and 1 offered it", test.simulation().message_counters().offered, 2);
  test.expect("only node 0 delivered it", test.simulation().message_counters().delivered, 1);
}

TEST_CASE("static_way_to gives the cheapest path for each kind of cost") {
  struct Asker : ControlAlgorithm {
    Time initialise(Time /*now*/) override {
      for (const Cost cost : {Cost::bandwidth, Cost::latency})
        println("interface {}, cost {}", static_way_to(1, cost).iface, static_way_to(1, cost).cost);
      return 0;
    }
  };
  Script test(with<Asker>());
  test.line("node 0 2 A EmptyApp").line("node 1 2 StaticRouting EmptyApp");
  test.line("link 0.0 1.0 1Mbps 1ms 0 0").line("link 0.1 1.1 10Mbps 9ms 0 0");
  test.run().expect_output("interface 1, cost 10\ninterface 0, cost 1000000\n");
}

}  // namespace ticknet::test
