// The tests of the built-in algorithms are scripts. Each call is a named step, and a failure prints the steps so far.
#pragma once

#include "harness/scripted.hpp"
#include "harness/steps.hpp"

#include <fmt/ranges.h>

#include <string>
#include <vector>

namespace ticknet::test::algorithms {

/// Steps, with expectations that say what they check.
class Expectations : public Steps {
 public:
  /// `expected` is a value, a Has or a Within.
  template <class Actual, class Expected>
  void expect(const std::string& what, const Actual& actual, const Expected& expected) {
    add("expect: " + what);
    CHECK(actual == expected);
  }

  void expect_above(const std::string& what, double actual, double bound) {
    add("expect: {} is above {}", what, bound);
    CHECK(actual > bound);
  }

  void expect_below(const std::string& what, double actual, double bound) {
    add("expect: {} is below {}", what, bound);
    CHECK(actual < bound);
  }

  void expect_absent(const std::string& what, const std::string& text, const std::string& part) {
    add("expect: " + what);
    CHECK(text != Has{part});
  }
};

/// Builds a scenario step by step. Each expectation runs the scenario that has been built so far, from time 0.
class NetworkScript : public Expectations {
 public:
  /// A row of a routing table.
  struct Route {
    NodeId to;
    int iface;
    double metric;
    Time updated;
  };
  static constexpr double unreachable = -1;

  explicit NetworkScript(Registry registry = builtin_algorithms()) : registry_(std::move(registry)) {}

  // Building the scenario. The ends of a link are written as in a scenario: "0.0 1.0".

  void exact_timing() { line("timing is exact", "parameter timing exact"); }
  void stop_at(Time time) { line(fmt::format("the run stops at {} ms", time), fmt::format("parameter stop {}", time)); }
  void set_parameter(const std::string& setting) { line("set the parameter " + setting, "parameter " + setting); }

  void add_node(NodeId id, int interfaces, const std::string& control, const std::string& application = "EmptyApp") {
    line(fmt::format("node {} runs {} and {}", id, control, application),
         fmt::format("node {} {} {} {}", id, interfaces, control, application));
  }

  struct Link {
    std::string rate;
    Time latency;
    double loss = 0;
    std::string options;
  };

  void add_link(const std::string& ends, const Link& link) {
    line(fmt::format("link {} has {}, {} ms and loss {} {}", ends, link.rate, link.latency, link.loss, link.options),
         fmt::format("link {} {} {} {} 0 {}", ends, link.rate, link.latency, link.loss, link.options));
  }

  /// `variant` may be followed by the flow's options.
  void add_flow(NodeId from, NodeId to, const std::string& amount, const std::string& variant, Time start = 0) {
    line(fmt::format("from {} ms, node {} sends {} to node {} with {}", start, from, amount, to, variant),
         fmt::format("flow F {} {} {} {} {}", from, to, amount, start, variant));
  }

  void link_fails(Time at, const std::string& ends) {
    line(fmt::format("link {} fails at {} ms", ends, at), fmt::format("downlink {} {}", at, ends));
  }

  void link_recovers(Time at, const std::string& ends) {
    line(fmt::format("link {} recovers at {} ms", ends, at), fmt::format("uplink {} {}", at, ends));
  }

  // Running it.

  Scenario scenario() const { return scenario_of(text_); }

  Measured run(std::uint64_t seed = 0) {
    add("run with seed {}", seed);
    return Measured(scenario(), seed, registry_);
  }

  std::string output() const { return transcript_of(text_, registry_); }

  /// The output when the scenario has one more line, such as `dumproutes`, with this time and these arguments.
  std::string output_with(const std::string& command, Time at, const std::string& arguments) const {
    return transcript_of(fmt::format("{}{} {} {}\n", text_, command, at, arguments), registry_);
  }

  // Expectations about routing.

  void expect_table(Time at, NodeId node, const std::vector<Route>& routes) {
    std::string expected = fmt::format("\nRouter {} time {}\n", node, at);
    for (const Route& route : routes) expected += row(route);
    expect(fmt::format("the whole table of node {} at {} ms", node, at), table(at, node), expected);
  }

  void expect_route(Time at, NodeId node, const Route& route) {
    expect(fmt::format("the route from {} to {} at {} ms", node, route.to, at), table(at, node), Has{row(route)});
  }

  struct NextHop {
    NodeId to;
    int iface;
    int metric;
  };

  /// Like expect_route, but the time of the last update does not matter.
  void expect_next_hop(Time at, NodeId node, const NextHop& hop) {
    expect(fmt::format("the next hop from {} to {} at {} ms", node, hop.to, at), table(at, node),
           Has{fmt::format("d {} i {} m {} ", hop.to, hop.iface, hop.metric)});
  }

  void expect_no_route(Time at, NodeId node, NodeId to) {
    expect_absent(fmt::format("no route from {} to {} at {} ms", node, to, at), table(at, node),
                  fmt::format("d {}", to));
  }

  void expect_path(Time at, const std::vector<NodeId>& nodes) {
    const std::string path = fmt::format("{}", fmt::join(nodes, " -> "));
    expect(fmt::format("a packet sent at {} ms takes the path {}", at, path),
           traceroute(at, nodes.front(), nodes.back()), Has{":  " + path + "\n"});
  }

  void expect_no_path(Time at, NodeId from, NodeId to) {
    expect_absent(fmt::format("a packet sent at {} ms from {} does not reach {}", at, from, to),
                  traceroute(at, from, to), "received");
  }

 protected:
  void line(std::string step, const std::string& scenario_line) {
    add(std::move(step));
    text_ += scenario_line + "\n";
  }

 private:
  static std::string row(const Route& route) {
    const std::string metric = route.metric == unreachable ? "INFINITY" : fmt::format("{}", route.metric);
    return fmt::format("d {} i {} m {} lu {}\n", route.to, route.iface, metric, route.updated);
  }

  std::string table(Time at, NodeId node) const { return output_with("dumproutes", at, std::to_string(node)); }

  std::string traceroute(Time at, NodeId from, NodeId to) const {
    return output_with("traceroute", at, fmt::format("{} {}", from, to));
  }

  Registry registry_;
  std::string text_;
};

}  // namespace ticknet::test::algorithms
