#include "commands/commands.hpp"
#include "expect/judge.hpp"
#include "expect/witness.hpp"
#include "guard/guarded_run.hpp"
#include "tables/table_file.hpp"

#include <ticknet/transcript.hpp>

namespace ticknet::tools {
namespace {

int announce(const std::vector<Verdict>& verdicts, const std::string& file, Console& console) {
  std::size_t held = 0;
  for (const Verdict& verdict : verdicts) {
    held += verdict.held ? 1 : 0;
    if (!verdict.held) console.message(describe_failure(verdict, file));
  }
  if (!verdicts.empty())
    console.message(fmt::format("{}: {} of {} expectation(s) held\n", file, held, verdicts.size()));
  return held == verdicts.size() ? exit_code::success : exit_code::fell_short;
}

}  // namespace

int execute(const RunOptions& options, Console& console) {
  const ReadOptions reading = options.scenario.read_options();
  // Plugins may restart the command, and a scenario that comes through a pipe can be read only once.
  const PluginSet plugins(options.plugins, console);
  ReadResult read = read_scenario_file(options.scenario_path, reading);
  console.report(read.diagnostics);
  if (has_errors(read.diagnostics)) return exit_code::bad_input;

  Transcript transcript([&](std::string_view text) { console.write(text); }, options.quiet);
  std::optional<TableFile> tables;
  if (!options.tables.empty()) tables.emplace(options.tables);
  Witness witness(questions_of(read.scenario), console);
  GuardedRun run(console, plugins, std::move(read.scenario), {options.seed, reading.limits});
  Simulation& simulation = run.simulation();
  simulation.observe(transcript);
  if (tables) simulation.observe(*tables);
  std::vector<Answer> answers;
  try {
    answers = witness.attend(simulation);
  } catch (...) {
    return run.report_failure();
  }
  console.report(simulation.warnings());
  return announce(judge(simulation.scenario(), options.seed, answers), options.scenario_path, console);
}

}  // namespace ticknet::tools
