#pragma once

#include <ticknet/observer.hpp>
#include <ticknet/simulation.hpp>

#include <memory>
#include <optional>
#include <string_view>

namespace ticknet {

// Each sample is a mean, or a count, over one bin of the scenario's `sample` length.

struct LinkSample {
  int link = 0;
  int side = 0;
  double rate_bps = 0;
  double utilisation = 0;
  double queue_packets = 0;
  double queue_bytes = 0;
  std::int64_t dropped_packets = 0;
  /// To errors, or to the link being down.
  std::int64_t lost_packets = 0;
};

struct NodeSample {
  NodeId node = 0;
  /// Over all its links.
  double sent_bps = 0;
  double received_bps = 0;
  double queue_packets = 0;
  std::int64_t dropped_packets = 0;
};

struct FlowSample {
  int flow = 0;
  /// New data reaching the receiver.
  double rate_bps = 0;
  double send_bps = 0;
  double window_packets = 0;
  /// In a bin with no measurement, the last bin's.
  std::optional<double> rtt_ms;
  /// At the end of the bin.
  std::int64_t remaining_bytes = 0;
  std::int64_t lost_packets = 0;
  std::int64_t retransmitted_packets = 0;
};

struct SeriesSample {
  NodeId node = 0;
  std::string_view series;
  double mean = 0;
  std::int64_t count = 0;
};

class SampleSink {
 public:
  virtual ~SampleSink() = default;

  /// `bin` is the time at which the bin starts. Bins come in order.
  virtual void on_link(Time /*bin*/, const LinkSample& /*sample*/) {}
  virtual void on_node(Time /*bin*/, const NodeSample& /*sample*/) {}
  /// From the flow's start to its end.
  virtual void on_flow(Time /*bin*/, const FlowSample& /*sample*/) {}
  virtual void on_series(Time /*bin*/, const SeriesSample& /*sample*/) {}
};

/// Turns a run into time series as it goes, keeping only the current bin.
///
/// Idle links, nodes and flows get samples too, until there have been a million of those. From then on only the busy
/// ones do, so that a huge or mostly silent run costs no more than its events.
class Sampler {
 public:
  /// Before the simulation starts. The sinks must last until it ends.
  Sampler(Simulation& simulation, std::vector<SampleSink*> sinks);
  Sampler(const Sampler&) = delete;
  Sampler& operator=(const Sampler&) = delete;
  ~Sampler();

  /// The first bin in which the idle were left out.
  std::optional<Time> sparse_from() const;

 private:
  class Bins;
  std::unique_ptr<Bins> bins_;
};

}  // namespace ticknet
