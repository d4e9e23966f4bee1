#include "support/scripted.hpp"
#include "transport/reno.hpp"
#include "transport/tcp_segment.hpp"

#include <set>

namespace ticknet::test {
namespace {

// Drops the first copy of each data packet whose number is a parameter.
struct Saboteur : ControlAlgorithm {
  void forward_packet(Time /*now*/, const Packet& packet, int /*iface*/) override {
    const std::string number = std::to_string(builtin::tcp_number(packet));
    send(packet, parameters().has(number) && dropped.insert(number).second ? UNKNOWN : 0);
  }
  std::set<std::string> dropped;
};

template <class Variant>
struct Talkative : Variant {
  CongestionControl::Recovery on_loss(Time now, int in_flight) override {
    const auto recovery = Variant::on_loss(now, in_flight);
    this->println("loss {}>{}", in_flight, this->window);
    return recovery;
  }
  void on_timeout(Time now, int in_flight) override {
    Variant::on_timeout(now, in_flight);
    this->println("timeout {} ssthresh {}", now.ms() / 100 * 100, this->ssthresh);
  }
};

struct Broken : CongestionControl {
  void on_ack(Time /*now*/, const Ack& ack) override { window /= ack.packets - 1.0; }
};

std::string story(const std::string& flow, const std::string& extra, const std::string& latency = "50ms") {
  return transcript_of(
      "parameter timing exact\nnode 0 1 A TcpHost\nnode 1 1 StaticRouting TcpHost\nlink 0.0 1.0 1Gbps " + latency +
          " 0 0\nflow F 0 1 200KiB 0 " + flow + "\n" + extra,
      with<Saboteur, Talkative<builtin::Reno>, Talkative<builtin::NewReno>, Broken>());
}

}  // namespace

// In slow start the window is n + 1 once packets 0 to n - 1 are acknowledged.
TEST_CASE("Reno halves for each loss of a window, and NewReno once") {
  CHECK(story("B", "parameter 39") == "loss 40>20\n");
  CHECK(story("B", "parameter 39\nparameter 45") == "loss 40>20\nloss 20>10\n");
  CHECK(story("C", "parameter 39\nparameter 45\nparameter 50") == "loss 40>20\n");
}

TEST_CASE("timeouts double, keep ssthresh, and end in giving up") {
  // The last acknowledgement comes at 300 ms, with the window at 8.
  CHECK(story("B", "downlink 310 0.0 1.0\nuplink 5s 0.0 1.0") ==
        "timeout 1300 ssthresh 4\ntimeout 3300 ssthresh 4\ntimeout 7300 ssthresh 4\n");
  const Measured run(scenario_of(
      "parameter timing exact\nnode 0 0 StaticRouting TcpHost\nnode 1 0 StaticRouting TcpHost\nflow F 0 1 1 0 Reno"));
  CHECK(run.end.length == 1s * (1 + 2 + 4 + 8 + 16 + 32 + 10 * 60));
  CHECK(to_string(run.simulation.warnings()) == Has{"flow F gave up"});
}

TEST_CASE("Karn's rule and back-off find a round trip longer than the first timeout") {
  CHECK(story("B", "", "750ms") == "timeout 1000 ssthresh 2\n");
}

TEST_CASE("a window full of holes does not drive the timeout up and up") {
  const std::string holes = "parameter 63\nparameter 64\nparameter 66\nparameter 68\nparameter 70\nparameter 72\n";
  CHECK(story("B", holes + "parameter stop 20s\ndumpappstate 20s 1") == Has{"has 200 packet(s) in order"});
}

TEST_CASE("a failure in a congestion control names it") {
  CHECK(message_of<AlgorithmError>([] { story("D", ""); }) ==
        Has{"node 0, D::on_ack, at 100.008704 ms: it left the window at infinity"});
  CHECK(message_of<InputError>([] { story("Fast alpha=0", ""); }) == Has{"test.txt:5: error"});
}

}  // namespace ticknet::test
