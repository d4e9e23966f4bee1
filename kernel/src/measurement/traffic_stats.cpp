#include "measurement/traffic_stats.hpp"

#include <algorithm>

namespace ticknet::detail {

void TrafficStats::add_fact(Time now, int flow, FlowFact fact, double value) {
  FlowCounters& counters = flows_[flow];
  const bool had_ended = counters.finished || counters.abandoned;
  switch (fact) {
    case FlowFact::retransmitted:
      ++counters.retransmitted_packets;
      counters.sent_bytes += static_cast<std::int64_t>(value);
      break;
    case FlowFact::sent:
      counters.sent_bytes += static_cast<std::int64_t>(value);
      stalls_[flow].since = now;
      stalls_[flow].drops.clear();
      break;
    case FlowFact::delivered:
      counters.delivered_bytes += static_cast<std::int64_t>(value);
      if (counters.delivered_bytes >= specs_[flow].bytes && !counters.finished) counters.finished = now;
      break;
    case FlowFact::window:
      counters.window_seconds += counters.window * (now - counters.window_changed).seconds();
      counters.window_changed = now;
      counters.window = value;
      break;
    case FlowFact::round_trip:
      ++counters.round_trips;
      counters.round_trip_seconds += value;
      break;
    case FlowFact::abandoned:
      counters.abandoned = now;
      break;
  }
  if (!had_ended && (counters.finished || counters.abandoned)) ++ended_;
}

void TrafficStats::add_delivered_message(Time now, const Message& message) {
  const double latency = (now - message.created).seconds();
  ++messages_.delivered;
  messages_.bytes += message.bytes;
  messages_.latency_seconds += latency;
  messages_.latency_per_byte_seconds += latency / static_cast<double>(std::max<std::int64_t>(message.bytes, 1));
}

void TrafficStats::add_lost_packet(const Packet& packet, DropReason reason, NodeId node, int link) {
  const int flow = packet.flow();
  if (flow >= std::ssize(flows_)) return;
  FlowDrops latest{reason, packet.source() != specs_[flow].from, node, link};
  if (!latest.of_acknowledgements) ++flows_[flow].lost_packets;
  std::vector<FlowDrops>& drops = stalls_[flow].drops;
  const auto earlier = std::ranges::find_if(drops, [&](const FlowDrops& other) {
    return other.reason == reason && other.of_acknowledgements == latest.of_acknowledgements;
  });
  if (earlier != drops.end()) {
    latest.count += earlier->count;
    drops.erase(earlier);
  }
  drops.push_back(latest);
}

}  // namespace ticknet::detail
