#include "cli/run_outputs.hpp"
#include "cli/subcommands.hpp"
#include "networks/scenario_file.hpp"
#include "runner/guarded_run.hpp"

namespace ticknet {
namespace {

int print_verdicts(const std::vector<Verdict>& verdicts, const std::string& file, Console& console) {
  std::size_t held = 0;
  for (const Verdict& verdict : verdicts) {
    held += verdict.held ? 1 : 0;
    if (!verdict.held) console.message(describe_failure(verdict, file));
  }
  if (!verdicts.empty())
    console.message(fmt::format("{}: {} of {} expectation(s) held\n", file, held, verdicts.size()));
  return exit_code::of_check(held == verdicts.size());
}

class RunCommand : public Subcommand {
 public:
  void declare(OptionList& options) override {
    options.required("SCENARIO", scenario_path_, "The scenario's file, or a network as .json or .top");
    options.optional("FLOWS", flow_path_, "", "The .flow file that goes with a .top");
    options.plugins_and_uses(plugins_);
    options.settings_and_limits(scenario_);
    options.seed(seed_, "Choose the random numbers; 0, the default, gives CNSS's");
    outputs_.declare(options);
    options.debug(plugins_.debug);
    options.isolate(plugins_.isolate);
    options.example("ticknet run ring.txt -p DVControl.cpp --set triggered");
  }

  int execute(Console& console) override {
    outputs_.check();
    const ReadOptions reading = scenario_.read_options();
    // The plugins come first: they may restart the command, and a scenario that comes through a pipe can be read only
    // once.
    const PluginSet plugins(plugins_, console);
    ReadResult read = read_scenario_file(scenario_path_, reading, flow_path_);
    console.report(read.diagnostics);
    if (has_errors(read.diagnostics)) return exit_code::bad_input;

    const HugePageHeap heap = huge_pages_for(read.scenario);
    GuardedRun run(console, plugins, std::move(read.scenario), {seed_, reading.limits});
    const Outcome outcome = run_with_outputs(run, console);
    if (outcome.failure) return report_failure(*outcome.failure, console);
    console.report(outcome.warnings);
    return print_verdicts(outcome.verdicts, run.simulation().scenario().path, console);
  }

 private:
  Outcome run_with_outputs(GuardedRun& run, Console& console) const {
    RunOutputs outputs(outputs_, run.simulation(), console);
    Outcome outcome = run.run();
    if (!outcome.failure) outputs.finish(outcome);
    return outcome;
  }

  std::string scenario_path_;
  std::string flow_path_;
  ScenarioOptions scenario_;
  PluginOptions plugins_;
  std::uint64_t seed_ = 0;
  OutputOptions outputs_;
};

}  // namespace

std::unique_ptr<Subcommand> run_subcommand() { return std::make_unique<RunCommand>(); }

}  // namespace ticknet
