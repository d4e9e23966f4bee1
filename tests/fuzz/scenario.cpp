// Reads any bytes as a scenario, and runs it for a while if it is valid. Only ticknet's own errors may come out.
#include <ticknet/simulator.hpp>
#include <ticknet/text.hpp>

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace ticknet;
  const Limits limits{.nodes = 50, .interfaces = 200, .packet_size = 10'000, .packets_in_flight = 300, .timers = 300};
  try {
    ReadResult read = parse_scenario(decode_text({data, size}, "f"), "f", {{}, limits});
    to_string(read.diagnostics);
    if (has_errors(read.diagnostics)) return 0;
    Transcript transcript([](std::string_view) {});
    Simulation simulation(std::move(read.scenario), builtin_algorithms(), {0, limits});
    simulation.observe(transcript);
    for (int ticks = 0; ticks < 60 && simulation.step();) ++ticks;
  } catch (const Error&) {
    return 0;
  }
  return 0;
}
