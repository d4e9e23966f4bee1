#include "support/scripted.hpp"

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

}  // namespace ticknet::test
