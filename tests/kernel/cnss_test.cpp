// The editions of CNSS, its base classes, and the TTL. The expected texts follow CNSS's rules, as the manual gives
// them.
#include "kernel/script.hpp"

#include <ticknet/cnss.hpp>

namespace ticknet::test {
namespace {

// Node 0 sends one packet to the other end of a chain. Each link takes 1 ms.
struct ChainOfLinks : Script {
  explicit ChainOfLinks(int links) {
    line(fmt::format("node 0 1 StaticRouting A count=1 size=20 to={}", links));
    for (int id = 1; id <= links; ++id) {
      line(fmt::format("node {} {} StaticRouting A", id, id == links ? 1 : 2));
      line(fmt::format("link {}.{} {}.0 1Gbps 1 0 0", id - 1, id == 1 ? 0 : 1, id));
    }
  }
};

struct PortedApplication : AbstractApplicationAlgorithm {
  PortedApplication() : AbstractApplicationAlgorithm(true, "app") {}

  Time initialise(Time /*now*/) override {
    log(0, "starting " + name);
    set_log(!args().has("silent"));
    log("{} argument(s)", args().count());
    if (node_id() == 0) send(create_data_packet(1, "x"));
    if (node_id() == 0) set_timeout(3ms);
    return 4ms;
  }
};

struct PortedControl : cnss::AbstractControlAlgorithm {
  PortedControl() : AbstractControlAlgorithm("ctl") {}

  Time initialise(Time now) override {
    trace(now, "not printed");
    set_trace(node_id() == 0);
    trace("local link is up: {}", link(LOCAL).is_up());
    send(create_control_packet(node_id(), ONEHOP), 0);
    if (node_id() == 0) send(create_data_packet(1));
    return 6ms;
  }

  void on_receive(Time now, const Packet& packet, int iface) override {
    AbstractControlAlgorithm::on_receive(now, packet, iface);
    set_timeout(1ms);
  }
};

}  // namespace

TEST_CASE("a packet crosses one link fewer than its initial TTL") {
  ChainOfLinks(31).run().expect_arrivals({{1, 31ms}});
  ChainOfLinks(32).run().expect_output(
      "--> node 32 at 32 dropping expired packet src 0 dst 32 type DATA ttl 1 seq 1 size 20\n");
  ChainOfLinks(299).line("parameter initial_ttl 300").run().expect_arrivals({{1, 299ms}});
  ChainOfLinks(3).line("parameter initial_ttl 3").run().expect_output(Has{"node 3 at 3 dropping expired"});
}

TEST_CASE("a traceroute starts with the scenario's TTL") {
  ChainOfLinks test(40);
  test.line("parameter initial_ttl 64").line("traceroute 100 0 40").run();
  test.expect_output(
      Has{"--> node 0 time 100 traceroute to: 40\n--> node 40 time 140 received traceroute:  0 -> 1 -> 2"});
}

TEST_CASE("in 2021, a packet with TTL 1 is delivered, and expires with TTL 0 if it must go on") {
  ChainOfLinks(32).line("parameter cnss 2021").run().expect_arrivals({{1, 32ms}});
  ChainOfLinks(33)
      .line("parameter cnss 2021")
      .run()
      .expect_output("--> node 32 at 32 dropping expired packet src 0 dst 33 type DATA ttl 0 seq 1 size 20\n");
}

TEST_CASE("the editions count a link's packets differently") {
  Script test;
  test.two_nodes_joined_by("8Mbps 10 0 0").node_sends(0, 3).step("the packets arrive at 11, 12 and 13 ms");
  test.line("dumppacketstats 5 0").line("downlink 12 0.0 1.0").line("uplink 13 0.0 1.0");
  test.line("traceroute 20 0 0").line("dumppacketstats 30 0").line("dumppacketstats 50 0").line("parameter stop 40");
  test.whole_transcript();
  SUBCASE("2020 counts them when they are sent") {
    test.run().expect_output(Has{"time 5 -  s 3 r 0 d 0 f 3\n u (node:0 ifc:0) r 0 s 3 <--> (node:1 ifc:0) r 3 s 0"});
    test.expect_output(Has{"time 30 -  s 3 r 1 d 0 f 3\n u (node:0 ifc:0) r 0 s 3 <--> (node:1 ifc:0) r 3 s 0"});
    test.expect_output(Has{"\nwarning - 1 events not run"});
  }
  SUBCASE("2021 counts those that arrive while the link is up, and the start of a traceroute") {
    test.line("parameter cnss 2021");
    test.run().expect_output(Has{"time 5 -  s 3 r 0 d 0 f 3\n u (node:0 ifc:0) r 0 s 3 <--> (node:1 ifc:0) r 0 s 0"});
    test.expect_output(Has{"time 30 -  s 3 r 1 d 0 f 3\n u (node:0 ifc:0) r 1 s 3 <--> (node:1 ifc:0) r 2 s 0"});
    test.expect_output(Has{"\nWarning - 1 events not run"});
    test.expect("the measurements do not depend on the edition", test.simulation().link_counters(0, 0).received, 3);
  }
}

TEST_CASE("a scenario with no nodes prints the opening and closing lines") {
  Script test;
  test.line("parameter stop 1000").whole_transcript().run().expect_warnings({{"the scenario has no nodes"}});
  test.expect_output(
      Has{"Reading file\n\nsimulation starts - first processing step with clock = 0\n\n"
          "\nsimulation ended - last processing step with clock = 0\n\n"});
}

TEST_CASE("AbstractApplicationAlgorithm logs each upcall, while its log is on") {
  Script test(with<PortedApplication>());
  test.line("node 0 1 EndSystemControl A silent").line("node 1 1 EndSystemControl A");
  test.line("link 0.0 1.0 1Gbps 2 0 0").line("dumpappstate 5 all").line("parameter stop 5");
  test.run().expect_output(
      "log: app time 0 node 0 starting app\n"
      "log: app time 0 node 1 starting app\n"
      "log: app time 0 node 1 0 argument(s)\n"
      "log: app time 2 node 1 received packet src 0 dst 1 type DATA ttl 32 seq 1 size 21\n"
      "log: app time 4 node 1 clock tick\n"
      "log: app time 5 node 1 has no state to show\n");
  Script(with<PortedApplication>())
      .line("node 0 0 EndSystemControl A")
      .line("parameter stop 3")
      .run()
      .expect_output(Has{"log: app time 3 node 0 timeout\n"});
}

TEST_CASE("AbstractControlAlgorithm traces each upcall after set_trace, whatever the scenario says") {
  Script test(with<PortedControl>());
  test.line("node 0 1 A EmptyApp")
      .line("node 1 1 A EmptyApp")
      .line("link 0.0 1.0 1Gbps 2 0 0")
      .line("parameter stop 7");
  test.line("downlink 4 0.0 1.0").line("uplink 5 0.0 1.0").line("dumproutes 7 all").line("dumpcontrolstate 7 all");
  SUBCASE("without `parameter trace`") {}
  SUBCASE("with it") { test.line("parameter trace"); }
  test.run().expect_output(
      "trace: ctl time 0 node 0 local link is up: true\n"
      "trace: ctl time 0 node 0 forward packet src 0 dst 1 type DATA ttl 32 seq 2 size 20 received by ifc -1\n"
      "trace: ctl time 2 node 0 received control packet src 1 dst 10000 type CONTROL ttl 32 seq 1 size 20 received by "
      "ifc 0\n"
      "trace: ctl time 3 node 0 timeout\n"
      "--> node 0 at 4 interface 0 going down\ntrace: ctl time 4 node 0 interface 0 link down\n"
      "--> node 1 at 4 interface 0 going down\n"
      "--> node 0 at 5 interface 0 going up\ntrace: ctl time 5 node 0 interface 0 link up\n"
      "--> node 1 at 5 interface 0 going up\n"
      "trace: ctl time 6 node 0 clock tick\n"
      "trace: ctl time 7 node 0 has no routing table to show\n"
      "trace: ctl time 7 node 0 has no state to show\n");
  test.expect("its forward_packet counts no drop", test.simulation().node_counters(0).dropped, 0);
}

}  // namespace ticknet::test
