#include "measurement/traffic_stats.hpp"

namespace ticknet::detail {

void TrafficStats::add_fact(Time now, int flow, FlowFact fact, double value) {
  FlowCounters& counters = flows_[flow];
  const bool had_ended = counters.finished || counters.abandoned;
  switch (fact) {
    case FlowFact::retransmitted:
      ++counters.retransmitted_packets;
      [[fallthrough]];
    case FlowFact::sent:
      counters.sent_bytes += static_cast<std::int64_t>(value);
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

void TrafficStats::add_lost_packet(const Packet& packet) {
  const int flow = packet.flow();
  if (flow < std::ssize(flows_) && packet.source() == specs_[flow].from) ++flows_[flow].lost_packets;
}

}  // namespace ticknet::detail
