// The two applications of the CNSS tutorial. They print exactly what CNSS prints, including its spelling mistakes.
#pragma once

#include <ticknet/ticknet.hpp>

namespace ticknet::builtin {

class PingSender : public ApplicationAlgorithm {
 public:
  static constexpr Description description{.summary = "Pings node 2 once a second."};

  PingSender() : ApplicationAlgorithm("sender") {}

  Time initialise(Time /*now*/) override {
    log("starting pings");
    return 1s;
  }

  void on_clock_tick(Time /*now*/) override {
    ++sent_;
    const Packet ping = create_data_packet(peer, fmt::format("ping {}", sent_));
    log("sent ping packet n. {} - {}", sent_, ping);
    send(ping);
  }

  void on_receive(Time /*now*/, const Packet& packet) override {
    log(" received reply \"{}\"", packet.payload().text());
  }

  // CNSS prints the number of pings that were sent here, and not the number of replies.
  void show_state(Time /*now*/) override { println("sender received {} replies to pings", sent_); }

 private:
  static constexpr NodeId peer = 2;
  int sent_ = 0;
};

class PingReceiver : public ApplicationAlgorithm {
 public:
  static constexpr Description description{.summary = "Answers every packet."};

  PingReceiver() : ApplicationAlgorithm("receiver") {}

  Time initialise(Time /*now*/) override {
    log("started listening");
    return 0;
  }

  void on_receive(Time /*now*/, const Packet& packet) override {
    ++answered_;
    const std::string answer = fmt::format("receiver received \"{}\"", packet.payload().text());
    log(answer);
    send(create_data_packet(packet.source(), answer));
  }

  void show_state(Time /*now*/) override { println("receiver replyed to {} ping messages", answered_); }

 private:
  int answered_ = 0;
};

}  // namespace ticknet::builtin
