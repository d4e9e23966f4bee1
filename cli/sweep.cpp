#include "experiments/sweep.hpp"
#include "cli/subcommands.hpp"
#include "experiments/sweep_run.hpp"

namespace ticknet {
namespace {

class SweepCommand : public Subcommand {
 public:
  void declare(OptionList& options) override {
    options.required("EXPERIMENT", sweep_.experiment, "The experiment's .yaml file");
    options.required("--out", sweep_.out, "DIR", "Write results here; the same command resumes an interrupted sweep");
    options.plugins_and_uses(sweep_.plugins);
    options.jobs_and_shard(sweep_.jobs, sweep_.shard);
    options.limits(sweep_.scenario);
    options.example("ticknet sweep configs/studies/load-balancing.yaml --out study");
  }

  int execute(Console& console) override { return exit_code::of_check(run_sweep(sweep_, console)); }

 private:
  SweepOptions sweep_;
};

// What `sweep` starts for each run.
class SweepRunCommand : public Subcommand {
 public:
  void declare(OptionList& options) override {
    options.required("SCENARIO", run_.scenario_path, "The scenario's file");
    options.seed(run_.seed);
    options.plugins_and_uses(run_.plugins);
    options.settings_and_limits(run_.scenario);
  }

  int execute(Console& console) override { return do_sweep_run(run_, console); }

 private:
  SweepRunOptions run_;
};

}  // namespace

std::unique_ptr<Subcommand> sweep_subcommand() { return std::make_unique<SweepCommand>(); }
std::unique_ptr<Subcommand> sweep_run_subcommand() { return std::make_unique<SweepRunCommand>(); }

}  // namespace ticknet
