#include "commands/commands.hpp"
#include "guard/guarded_run.hpp"

#include <ticknet/transcript.hpp>

namespace ticknet::tools {

int execute(const RunOptions& options, Console& console) {
  const ReadOptions reading = options.scenario.read_options();
  // Plugins may restart the command, and a scenario that comes through a pipe can be read only once.
  const PluginSet plugins(options.plugins, console);
  ReadResult read = read_scenario_file(options.scenario_path, reading);
  console.report(read.diagnostics);
  if (has_errors(read.diagnostics)) return exit_code::bad_input;

  Transcript transcript([&](std::string_view text) { console.write(text); }, options.quiet);
  GuardedRun run(console, plugins, std::move(read.scenario), {options.seed, reading.limits});
  Simulation& simulation = run.simulation();
  simulation.observe(transcript);
  try {
    simulation.run();
  } catch (...) {
    return run.report_failure();
  }
  console.report(simulation.warnings());
  return exit_code::success;
}

}  // namespace ticknet::tools
