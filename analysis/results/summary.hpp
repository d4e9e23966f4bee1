#pragma once

#include <ticknet/simulation.hpp>

#include <optional>
#include <string>
#include <vector>

namespace ticknet {

/// A whole run in a few numbers.
struct Summary {
  struct Flow {
    const FlowSpec& spec;
    std::string from;
    std::string to;
    FlowCounters counters;
    /// From its start to its finish, or to the end of the run.
    double rate_bps = 0;
    std::optional<double> mean_rtt_ms;
  };

  /// One direction.
  struct Link {
    std::string name;
    std::string from;
    std::string to;
    LinkCounters counters;
    std::int64_t transmitted = 0;
    double utilisation = 0;
    double mean_queue_packets = 0;
  };

  struct Node {
    std::string name;
    NodeCounters counters;
    double mean_queue_packets = 0;
  };

  /// It refers to the simulation's scenario.
  Summary(const Simulation& simulation, Time run_length);

  Time length;
  std::vector<Flow> flows;
  std::vector<Link> links;
  std::vector<Node> nodes;
  MessageCounters messages;

  /// Over the messages delivered; nothing if there are none.
  std::optional<double> mean_latency() const;
  std::optional<double> mean_latency_per_byte() const;
};

/// What ends the output of an exact run.
std::string summary_table(const Summary& summary);

}  // namespace ticknet
