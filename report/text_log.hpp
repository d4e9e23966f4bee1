#pragma once

#include "analysis/results/packet_filter.hpp"

#include <ticknet/observer.hpp>

#include <string>
#include <vector>

namespace ticknet {

/// Collects printed text, link events and delivered messages for the report. Each list has a limit.
class TextLog : public Observer {
 public:
  struct Entry {
    Time time;
    NodeId node;
    std::string text;
  };

  struct Text {
    std::vector<Entry> entries;
    /// The time at which the list became full, if it did.
    std::optional<Time> end;
    std::size_t size = 0;
  };

  struct Switch {
    Time time;
    int link;
    bool up;
  };

  struct Delivery {
    Message message;
    Time latency;
  };

  explicit TextLog(const PacketFilter& filter) : filter_(filter) {}

  void on_output(const Output& output) override;
  void on_dump(Time now, NodeId node, Dump::Kind kind) override;
  void on_link_switch(Time now, int link, bool up) override;
  void on_message_delivered(Time now, const Message& message) override;

  Text lines;
  /// An entry for each dump, in whatever form the algorithm prints it.
  Text tables;
  std::vector<Switch> switches;
  std::optional<Time> switches_end;
  /// Only one message in every `delivery_stride` is kept.
  std::vector<Delivery> deliveries;
  std::int64_t delivery_stride = 1;

 private:
  const PacketFilter& filter_;
  bool dumping_routes_ = false;
  std::int64_t delivered_ = 0;
};

}  // namespace ticknet
