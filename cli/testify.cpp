#include "analysis/expectations/witness.hpp"
#include "cli/commands.hpp"
#include "runner/guarded_run.hpp"
#include "support/pipe.hpp"
#include "support/process.hpp"

#include <ticknet/text.hpp>
#include <ticknet/transcript.hpp>

namespace ticknet {

int execute(const TestifyOptions& options, Console& console) {
  const ReadOptions reading = options.scenario.read_options();
  const PluginSet plugins(options.plugins, console);
  Transcript transcript([&](std::string_view text) { console.write(text); }, true);
  Witness witness(decode_questions(read_bytes(options.questions)), console);
  GuardedRun run(console, plugins, load_scenario(options.scenario_path, reading), {options.seed, reading.limits});
  run.simulation().observe(transcript);
  try {
    if (!write_all(channel_descriptor, encode(witness.attend(run.simulation())))) throw OutputError("to the grader");
  } catch (...) {
    return run.report_failure();
  }
  console.report(run.simulation().warnings());
  return exit_code::success;
}

}  // namespace ticknet
