// Runs scenarios in this process, with algorithms that a test writes in place.
#pragma once

#include "harness/check.hpp"

#include <ticknet/builtins.hpp>
#include <ticknet/sampler.hpp>
#include <ticknet/scenario_reader.hpp>
#include <ticknet/simulation.hpp>
#include <ticknet/ticknet.hpp>

#include <string>

namespace ticknet::test {

/// Throws InputError if the text has an error.
Scenario scenario_of(const std::string& text);

/// What a scenario prints, without the opening and closing lines unless `whole`.
std::string transcript_of(const std::string& text, const Registry& registry = builtin_algorithms(),
                          const SimulationOptions& options = {}, bool whole = false);

/// A finished run, with its time series.
class Measured : private SampleSink {
 public:
  explicit Measured(Scenario scenario, std::uint64_t seed = 0, const Registry& registry = builtin_algorithms());

  /// Means over the bins that start at or after `from`, and before `to`.
  double packets_per_second(int flow, Time from, Time to) const;
  double queue(int link, Time from, Time to) const;

  Simulation simulation;
  RunEnd end;
  std::vector<std::pair<Time, LinkSample>> links;
  std::vector<std::pair<Time, FlowSample>> flows;

 private:
  void on_link(Time bin, const LinkSample& sample) override { links.emplace_back(bin, sample); }
  void on_flow(Time bin, const FlowSample& sample) override { flows.emplace_back(bin, sample); }
};

/// A registry of the built-ins and of these classes, which are named A, B, C...
template <class... Classes>
Registry with() {
  Registry registry = builtin_algorithms();
  char name = 'A';
  (registry.add<Classes>(std::string(1, name++)), ...);
  return registry;
}

/// At the start, sends `count` packets of `size` bytes (with the header) to node `to`.
/// For each packet that it receives, it prints TIME#SEQUENCE.
struct Burst : ApplicationAlgorithm {
  Time initialise(Time /*now*/) override {
    for (std::int64_t left = args().integer("count", 0); left > 0; --left) {
      send(create_data_packet(args().address("to", 1), Payload::zeros(args().bytes("size", 1000) - 20)));
    }
    return 0;
  }

  void on_receive(Time now, const Packet& packet) override { println("{}#{}", now, packet.sequence()); }
};

}  // namespace ticknet::test
