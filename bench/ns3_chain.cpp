// configs/tcp/chain.txt in ns-3, with its TCP made as plain as ticknet's. It prints when each flow finishes.
// With --sack it uses selective acknowledgements.
#include <ns3/applications-module.h>
#include <ns3/core-module.h>
#include <ns3/internet-module.h>
#include <ns3/point-to-point-module.h>
#include <ns3/traffic-control-module.h>

#include <array>
#include <cstdio>
#include <string>

namespace {

using namespace ns3;

constexpr std::uint32_t segment = 982;  // with TCP, IP and PPP headers, 1024 on the wire
enum Place { r1, r2, r3, r4, s1, s2, s3, t1, t2, t3, places };

struct Transfer {
  Place from;
  Place to;
  std::uint64_t mebibytes;
  double start;
  std::uint64_t received = 0;

  std::uint64_t bytes() const { return mebibytes * 1024 * segment; }
};

void configure_tcp(bool sack) {
  Config::SetDefault("ns3::TcpL4Protocol::SocketType", StringValue("ns3::TcpNewReno"));
  Config::SetDefault("ns3::TcpL4Protocol::RecoveryType", StringValue("ns3::TcpClassicRecovery"));
  Config::SetDefault("ns3::TcpSocketBase::Sack", BooleanValue(sack));
  Config::SetDefault("ns3::TcpSocketBase::Timestamp", BooleanValue(false));
  Config::SetDefault("ns3::TcpSocket::DelAckCount", UintegerValue(1));
  Config::SetDefault("ns3::TcpSocket::InitialCwnd", UintegerValue(1));
  Config::SetDefault("ns3::TcpSocket::InitialSlowStartThreshold", UintegerValue(50 * segment));
  Config::SetDefault("ns3::TcpSocket::SegmentSize", UintegerValue(segment));
  // More than any window here, so that only congestion control limits a flow.
  Config::SetDefault("ns3::TcpSocket::SndBufSize", UintegerValue(1 << 20));
  Config::SetDefault("ns3::TcpSocket::RcvBufSize", UintegerValue(1 << 20));
}

void build_chain(const NodeContainer& nodes) {
  InternetStackHelper().Install(nodes);
  Ipv4AddressHelper addresses("10.0.0.0", "255.255.255.0");
  const std::array<std::array<Place, 2>, 9> links{
      {{r1, r2}, {r2, r3}, {r3, r4}, {s1, r1}, {s2, r1}, {r2, t2}, {s3, r3}, {r4, t1}, {r4, t3}}};
  for (const auto& [a, b] : links) {
    PointToPointHelper link;
    link.SetDeviceAttribute("DataRate", StringValue(a <= r4 && b <= r4 ? "10Mbps" : "12.5Mbps"));
    link.SetChannelAttribute("Delay", StringValue("10ms"));
    link.SetQueue("ns3::DropTailQueue", "MaxSize", StringValue("131072B"));
    link.DisableFlowControl();  // and with it the queue disc
    addresses.Assign(link.Install(nodes.Get(a), nodes.Get(b)));
    addresses.NewNetwork();
  }
  Ipv4GlobalRoutingHelper::PopulateRoutingTables();
}

void count_bytes(Transfer* transfer, Ptr<const Packet> packet,
                 const Address& /*from*/) {  // NOLINT(performance-unnecessary-value-param): the trace's signature
  transfer->received += packet->GetSize();
  if (transfer->received == transfer->bytes()) std::printf("%.3f\n", Simulator::Now().GetSeconds());
}

}  // namespace

int main(int argc, char** argv) {
  constexpr std::uint16_t port = 5001;
  configure_tcp(argc > 1 && argv[1] == std::string("--sack"));
  NodeContainer nodes;
  nodes.Create(places);
  build_chain(nodes);
  std::array<Transfer, 3> transfers{{{s1, t1, 35, 0.5}, {s2, t2, 15, 10}, {s3, t3, 30, 20}}};
  for (Transfer& transfer : transfers) {
    const InetSocketAddress server(nodes.Get(transfer.to)->GetObject<Ipv4>()->GetAddress(1, 0).GetLocal(), port);
    const ApplicationContainer sink = PacketSinkHelper("ns3::TcpSocketFactory", server).Install(nodes.Get(transfer.to));
    sink.Get(0)->TraceConnectWithoutContext("Rx", MakeBoundCallback(count_bytes, &transfer));
    BulkSendHelper source("ns3::TcpSocketFactory", server);
    source.SetAttribute("MaxBytes", UintegerValue(transfer.bytes()));
    source.SetAttribute("SendSize", UintegerValue(segment));
    source.Install(nodes.Get(transfer.from)).Start(Seconds(transfer.start));
  }
  Simulator::Run();
  Simulator::Destroy();
}
