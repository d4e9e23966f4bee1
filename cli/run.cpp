#include "analysis/expectations/judge.hpp"
#include "analysis/expectations/witness.hpp"
#include "analysis/results/summary_json.hpp"
#include "analysis/tables/table_file.hpp"
#include "cli/commands.hpp"
#include "cli/packet_log.hpp"
#include "cli/run_progress.hpp"
#include "report/result_folder.hpp"
#include "runner/guarded_run.hpp"
#include "support/heap.hpp"

#include <ticknet/real_time.hpp>
#include <ticknet/transcript.hpp>

namespace ticknet {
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

void check_options(const RunOptions& options) {
  if (options.focus.any() && !options.verbose && options.out.empty()) {
    throw ValueError("--node, --link, --flow and --span choose the packets to print or replay",
                     "add --verbose or --out DIR");
  }
  if (options.pcap && options.out.empty()) throw ValueError("--pcap needs a folder to write to", "add --out DIR");
}

// All that the options ask to be shown or written of a run.
class Audience {
 public:
  Audience(const RunOptions& options, Simulation& simulation, Console& console)
      : options_(options),
        simulation_(simulation),
        console_(console),
        focus_(options.focus, simulation.scenario()),
        progress_(simulation),
        transcript_([&console](std::string_view text) { console.write(text); }, options.quiet) {
    simulation.observe(transcript_);
    if (options.real_time) simulation.observe(pacer_.emplace([&console] { console.flush(); }));
    if (!options.tables.empty()) simulation.observe(tables_.emplace(options.tables));
    if (options.verbose) simulation.observe_packets(packet_log_.emplace(simulation.scenario(), focus_, console));
    if (!options.out.empty()) folder_.emplace(options.out, simulation, focus_, options.pcap);
  }

  void finish(const RunEnd& end, const std::vector<Verdict>& verdicts) {
    const bool prints_summary = simulation_.scenario().timing == Timing::exact && !options_.quiet;
    if (prints_summary || folder_ || !options_.summary.empty()) {
      const Summary summary(simulation_, end.length);
      if (prints_summary) console_.write(summary_table(summary));
      console_.flush();
      if (folder_) folder_->finish(summary, verdicts, options_.seed);
      if (!options_.summary.empty()) write_file(options_.summary, summary_json(summary, options_.seed, {}));
    }
    if (!pacer_) return;
    const Lateness& late = pacer_->lateness();
    console_.message(
        fmt::format("ticknet: ticks ran late by {:.3f} ms (median), {:.3f} ms (99th percentile), {:.3f} ms (worst)\n",
                    late.quantile(0.5) / 1ms, late.quantile(0.99) / 1ms, late.worst() / 1ms));
  }

 private:
  const RunOptions& options_;
  const Simulation& simulation_;
  Console& console_;
  Focus focus_;
  RunProgress progress_;
  Transcript transcript_;
  std::optional<Pacer> pacer_;
  std::optional<TableFile> tables_;
  std::optional<PacketLog> packet_log_;
  std::optional<ResultFolder> folder_;
};

}  // namespace

int execute(const RunOptions& options, Console& console) {
  check_options(options);
  const ReadOptions reading = options.scenario.read_options();
  // Plugins may restart the command, and a scenario that comes through a pipe can be read only once.
  const PluginSet plugins(options.plugins, console);
  ReadResult read = read_scenario_file(options.scenario_path, reading, options.flow_path);
  console.report(read.diagnostics);
  if (has_errors(read.diagnostics)) return exit_code::bad_input;

  constexpr std::size_t typical_node = 3 << 10;  // with its algorithms and a link
  const HugePageHeap heap(read.scenario.nodes.size() > 5000 ? read.scenario.nodes.size() * typical_node : 0);
  GuardedRun run(console, plugins, std::move(read.scenario), {options.seed, reading.limits});
  const Scenario& scenario = run.simulation().scenario();
  try {
    Audience audience(options, run.simulation(), console);
    Witness witness(questions_of(scenario), console);
    const std::vector<Verdict> verdicts = judge(scenario, options.seed, witness.attend(run.simulation()));
    audience.finish(witness.end(), verdicts);
    console.report(run.simulation().warnings());
    return announce(verdicts, scenario.path, console);
  } catch (...) {
    return run.report_failure();
  }
}

}  // namespace ticknet
