#include "harness/scripted.hpp"

#include <ticknet/transcript.hpp>

namespace ticknet::test {

Scenario scenario_of(const std::string& text) {
  ReadResult read = parse_scenario(text, "test.txt");
  if (has_errors(read.diagnostics)) throw InputError(read.diagnostics);
  return std::move(read.scenario);
}

std::string transcript_of(const std::string& text, const Registry& registry, const SimulationOptions& options,
                          bool whole) {
  std::string printed;
  Transcript transcript([&](std::string_view piece) { printed += piece; }, !whole);
  Simulation simulation(scenario_of(text), registry, options);
  simulation.observe(transcript);
  simulation.run();
  return printed;
}

Measured::Measured(Scenario scenario, std::uint64_t seed, const Registry& registry)
    : simulation(std::move(scenario), registry, {seed}) {
  const Sampler sampler(simulation, {this});
  end = simulation.run();
}

double Measured::packets_per_second(int flow, Time from, Time to) const {
  double sum = 0;
  for (const auto& [bin, sample] : flows) sum += sample.flow == flow && bin >= from && bin < to ? sample.rate_bps : 0;
  return sum / 8192 / ((to - from) / simulation.scenario().sample);
}

double Measured::queue(int link, Time from, Time to) const {
  double sum = 0;
  for (const auto& [bin, sample] : links) {
    sum += sample.link == link && sample.side == 0 && bin >= from && bin < to ? sample.queue_packets : 0;
  }
  return sum / ((to - from) / simulation.scenario().sample);
}

}  // namespace ticknet::test
