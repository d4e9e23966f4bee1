#include "cli/packet_log.hpp"

#include "analysis/results/segments.hpp"

namespace ticknet {

void PacketLog::on_packet(const PacketEvent& event) {
  if (!filter_.includes(event)) return;
  constexpr std::array kinds{"send", "queue", "transmit", "arrive", "deliver", "drop"};
  std::string place = "node " + labels_[event.node];
  if (event.link >= 0) {
    const LinkSpec& link = scenario_.links[event.link];
    place = fmt::format("{} {} -> {}", link.label(), labels_[link.end(event.side).node],
                        labels_[link.end(1 - event.side).node]);
  }
  std::string notes;
  if (const auto segment = as_segment(event.packet, scenario_)) {
    notes = fmt::format(" flow {} {} {}", scenario_.flows[segment->flow].name, segment->is_ack ? "ack" : "data",
                        segment->number);
  }
  if (event.kind == PacketEvent::Kind::drop) notes += fmt::format(" ({})", to_string(event.reason));
  if (event.kind == PacketEvent::Kind::transmit && event.start != event.time)
    notes += fmt::format(" (starts at {})", event.start);
  console_.print("{} ms {:<8} {}: {}{}\n", event.time, kinds.at(static_cast<std::size_t>(event.kind)), place,
                 event.packet, notes);
}

}  // namespace ticknet
