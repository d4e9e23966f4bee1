#include "support/json.hpp"
#include "support/workspace.hpp"

namespace ticknet::test {
namespace {

struct Wireshark : Workspace {
  int count(const std::string& capture, const std::string& filter) const {
    return std::stoi(output_of("tshark -n -o ip.check_checksum:TRUE -o tcp.check_checksum:TRUE -r out/pcap/" + capture +
                               " -Y '" + filter + "' -T fields -e frame.number | wc -l"));
  }
};

}  // namespace

TEST_CASE_FIXTURE(Wireshark, "Wireshark follows a flow and finds its retransmissions") {
  output_of("ticknet run \"$SRC/configs/tcp/one-link.txt\" --set stop=6s --out out --pcap");
  const auto summary = Json::parse(read("out/summary.json"));
  const int resent = summary["flows"][0]["retransmitted_packets"];
  REQUIRE(resent > 0);
  CHECK(count("node0-if0.pcap", "tcp.analysis.retransmission") == resent);
  CHECK(count("node1-if0.pcap", "tcp.stream == 0 && ip.src == 10.0.0.1 && frame.len == 1024") ==
        summary["links"][0]["received_packets"].get<int>());
  CHECK(count("node1-if0.pcap", "_ws.malformed || ip.checksum.status != 1 || tcp.checksum.status != 1") == 0);
  CHECK(count("node1-if0.pcap", "frame.number == 1 && frame.time_epoch == 1.010819200") == 1);
}

TEST_CASE_FIXTURE(Wireshark, "other packets are UDP with their payloads, and old captures do not linger") {
  const std::string command = "ticknet run \"$SRC/configs/routing/count-to-infinity.txt\" --out out";
  output_of(command + " --pcap --span ..4500");
  CHECK(count("node2-if1.pcap", "udp.port == 50001 && ip.dst == 224.0.0.1") == 8);  // four periods, both ways
  CHECK(count("node2-if1.pcap", "udp.payload == 00:00:00:01:00:00:00:02:00:00:00:00") == 1);
  output_of(command);
  CHECK(!has("out/pcap"));
}

}  // namespace ticknet::test
