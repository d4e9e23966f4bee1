#pragma once

#include "tcp_receiver.hpp"
#include "tcp_sender.hpp"

#include <map>

namespace ticknet::builtin {

/// Carries the scenario's flows that start or end at this node.
class TcpHost : public TcpPort {
 public:
  static constexpr Description description{.summary = "Sends and receives the scenario's flows.",
                                           .carries_flows = true};

  Time initialise(Time now) override {
    for (const Flow& flow : flows()) {
      if (flow.to == node_id()) {
        receivers_.try_emplace(flow.id, *this, flow);
        continue;
      }
      TcpSender& sender = senders_.try_emplace(flow.id, *this, flow).first->second;
      if (flow.start > now) {
        start_timer(flow.id, flow.start - now);
      } else {
        sender.start(now);
      }
    }
    return 0;
  }

  void on_receive(Time now, const Packet& packet) override {
    if (const auto receiver = receivers_.find(packet.flow()); receiver != receivers_.end()) {
      receiver->second.on_data(tcp_number(packet));
    } else if (const auto sender = senders_.find(packet.flow()); sender != senders_.end()) {
      sender->second.on_ack(now, tcp_number(packet));
    }
  }

  void on_timer(Time now, int flow) override { senders_.at(flow).on_timer(now); }

  void show_state(Time /*now*/) override {
    for (const Flow& flow : flows()) {
      if (flow.to == node_id()) {
        log("flow {}: has {} packet(s) in order", flow.name, receivers_.at(flow.id).expected());
      } else {
        log("flow {}: {} packet(s) acknowledged, window {:.2f}, ssthresh {:.2f}", flow.name,
            senders_.at(flow.id).acknowledged(), flow.control->window, flow.control->ssthresh);
      }
    }
  }

 private:
  std::map<int, TcpSender> senders_;  // by flow
  std::map<int, TcpReceiver> receivers_;
};

}  // namespace ticknet::builtin
