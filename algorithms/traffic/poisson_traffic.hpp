#pragma once

#include "../transport/tcp_host.hpp"
#include "message_parts.hpp"

#include <map>

namespace ticknet::builtin {

/// Messages of random sizes at random times, sent with no regard for congestion and never sent again.
/// It is a TcpHost too, so that a node can carry both kinds of traffic.
class PoissonTraffic : public TcpHost {
 public:
  static constexpr Description description{
      .summary = "Sends messages at random times and receives others'; it also carries flows.",
      .arguments = "[every=TIME] [to=ID|any] [size=SIZE[..SIZE]] [gap=TIME] [weight=N]",
      .carries_flows = true};

  Time initialise(Time now) override {
    TcpHost::initialise(now);
    args().real("weight", 1);  // pick_peer is what uses it
    if (!args().has("every") && !args().has("to") && !args().has("size")) return 0;

    every_ = args().time("every");
    if (every_ <= 0) args().reject("every", "it must be positive");
    gap_ = args().time("gap", 0);
    if (args().has("size")) sizes_ = args().byte_range("size");
    if (sizes_.first < 1 || sizes_.first > sizes_.second || sizes_.second > MessagePart::largest_message) {
      args().reject("size", "it goes from the smaller to the larger, between 1 B and 1 GiB");
    }
    if (args().text("to", "any") != "any") to_ = args().address("to");
    if (to_ && *to_ >= node_count()) args().reject("to", "there is no such node");
    next_message_ = now + random().exponential(every_);
    wake_when_due(now);
    return 0;
  }

  void on_timer(Time now, int id) override {
    if (id != own_timer) {
      TcpHost::on_timer(now, id);
      return;
    }
    for (; next_message_ <= now; next_message_ += random().exponential(every_)) make_message(now);
    while (!unsent_.empty() && unsent_.begin()->first <= now) {
      const auto next = unsent_.extract(unsent_.begin());
      send_parts(now, next.key(), next.mapped());
    }
    wake_when_due(now);
  }

  void on_receive(Time now, const Packet& packet) override {
    if (packet.flow() >= 0) {
      TcpHost::on_receive(now, packet);
    } else if (const auto part = MessagePart::read(packet, now); part && assembly_.completes(*part)) {
      report_delivered(part->message);
    }
  }

 private:
  static constexpr int own_timer = -1;  // flows have the ids from 0

  void make_message(Time now) {
    const NodeId to = to_ ? *to_ : pick_peer();
    if (to == UNKNOWN) args().reject("to", "no other node runs PoissonTraffic with a weight above 0");
    const Message message{node_id(), to, made_++, random().integer(sizes_.first, sizes_.second), now};
    report_offered(message);
    send_parts(now, now, {message, 0});
  }

  /// Sends those that are due, starting with this one, and leaves the rest for later.
  void send_parts(Time now, Time due, MessagePart part) {
    for (; part.index < part.count(); ++part.index) {
      if (due > now) {
        unsent_.emplace(due, part);
        return;
      }
      send(create_data_packet(part.message.to, part.payload()));
      if (gap_ > 0) due += random().exponential(gap_);
    }
  }

  void wake_when_due(Time now) {
    const Time due = unsent_.empty() ? next_message_ : std::min(next_message_, unsent_.begin()->first);
    start_timer(own_timer, std::max(due - now, tick_length()));
  }

  Time every_;
  Time gap_;
  std::pair<std::int64_t, std::int64_t> sizes_{1024, 1024};
  std::optional<NodeId> to_;
  Time next_message_;
  std::int64_t made_ = 0;
  std::multimap<Time, MessagePart> unsent_;  // the next part of each message that is still going out
  Reassembly assembly_;
};

}  // namespace ticknet::builtin
