#pragma once

#include "tcp_application.hpp"
#include "tcp_receiver.hpp"
#include "tcp_sender.hpp"

#include <map>

namespace ticknet::builtin {

/// The TCP of one node. It has a sender for each flow that starts at the node, and a receiver for each flow that ends
/// there. It passes each packet and timer to the right flow (demultiplexing).
/// The id of a flow's timer is the id of the flow, so the application's own timers need negative ids.
class TcpStack {
 public:
  explicit TcpStack(TcpApplication& host) : host_(host) {}

  void initialise(Time now) {
    for (const Flow& flow : host_.flows()) {
      if (flow.to == host_.node_id()) {
        receivers_.try_emplace(flow.id, host_, flow);
      } else {
        senders_.try_emplace(flow.id, host_, flow);
        senders_.at(flow.id).schedule_start(now);
      }
    }
  }

  void on_receive(Time now, const Packet& packet) {
    if (const auto receiver = receivers_.find(packet.flow()); receiver != receivers_.end()) {
      receiver->second.on_data(tcp_number(packet));
    } else if (const auto sender = senders_.find(packet.flow()); sender != senders_.end()) {
      sender->second.on_ack(now, tcp_number(packet));
    }
  }

  void on_timer(Time now, int flow_id) { senders_.at(flow_id).on_timer(now); }

  void show_state() const {
    for (const Flow& flow : host_.flows()) {
      if (flow.to == host_.node_id()) {
        host_.log("flow {}: has {} packet(s) in order", flow.name, receivers_.at(flow.id).packets_in_order());
      } else {
        host_.log("flow {}: {} packet(s) acknowledged, window {:.2f}, ssthresh {:.2f}", flow.name,
                  senders_.at(flow.id).packets_acknowledged(), flow.control->window, flow.control->ssthresh);
      }
    }
  }

 private:
  TcpApplication& host_;
  std::map<int, TcpSender> senders_;      // by flow id
  std::map<int, TcpReceiver> receivers_;  // by flow id
};

}  // namespace ticknet::builtin
