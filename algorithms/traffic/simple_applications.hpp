#pragma once

#include <ticknet/ticknet.hpp>

namespace ticknet::builtin {

class EmptyApp : public ApplicationAlgorithm {
 public:
  static constexpr Description description{.summary = "Does nothing: the application of a router or a switch."};
};

class SimpleTest : public ApplicationAlgorithm {
 public:
  static constexpr Description description{.summary = "Sends two packets to the next node id, and logs what arrives."};

  Time initialise(Time /*now*/) override {
    for (const char* text : {"hello", "hello again"}) send(create_data_packet(node_id() + 1, text));
    return 0;
  }

  void on_receive(Time /*now*/, const Packet& packet) override {
    log("received \"{}\" from node {}", packet.payload().text(), packet.source());
  }
};

}  // namespace ticknet::builtin
