#include "commands/commands.hpp"
#include "expect/judge.hpp"
#include "expect/witness.hpp"
#include "guard/guarded_run.hpp"
#include "results/packet_log.hpp"
#include "results/result_folder.hpp"
#include "results/run_progress.hpp"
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
  if (options.focus.any() && !options.verbose && options.out.empty()) {
    throw ValueError("--node, --link, --flow and --span choose the packets to print or replay",
                     "add --verbose or --out DIR");
  }
  if (options.pcap && options.out.empty()) throw ValueError("--pcap needs a folder to write to", "add --out DIR");
  const ReadOptions reading = options.scenario.read_options();
  // Plugins may restart the command, and a scenario that comes through a pipe can be read only once.
  const PluginSet plugins(options.plugins, console);
  ReadResult read = read_scenario_file(options.scenario_path, reading, options.flow_path);
  console.report(read.diagnostics);
  if (has_errors(read.diagnostics)) return exit_code::bad_input;

  GuardedRun run(console, plugins, std::move(read.scenario), {options.seed, reading.limits});
  Simulation& simulation = run.simulation();
  const Scenario& scenario = simulation.scenario();
  const Focus focus(options.focus, scenario);
  RunProgress progress(simulation);
  Transcript transcript([&](std::string_view text) { console.write(text); }, options.quiet);
  simulation.observe(transcript);
  std::optional<TableFile> tables;
  if (!options.tables.empty()) simulation.observe(tables.emplace(options.tables));
  std::optional<PacketLog> packet_log;
  if (options.verbose) simulation.observe_packets(packet_log.emplace(scenario, focus, console));
  std::optional<ResultFolder> folder;
  if (!options.out.empty()) folder.emplace(options.out, simulation, focus, options.pcap);

  Witness witness(questions_of(scenario), console);
  std::vector<Answer> answers;
  try {
    answers = witness.attend(simulation);
  } catch (...) {
    progress.clear();
    return run.report_failure();
  }
  const std::vector<Verdict> verdicts = judge(scenario, options.seed, answers);
  const bool prints_summary = scenario.timing == Timing::exact && !options.quiet;
  if (prints_summary || folder) {
    const Summary summary(simulation, witness.end().length);
    if (prints_summary) console.write(summary_table(summary));
    console.flush();
    if (folder) folder->finish(summary, verdicts, options.seed);
  }
  console.report(simulation.warnings());
  return announce(verdicts, scenario.path, console);
}

}  // namespace ticknet::tools
