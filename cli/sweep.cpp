#include "cli/commands.hpp"
#include "experiments/comparison.hpp"
#include "experiments/shard.hpp"
#include "support/installation.hpp"
#include "support/interruption.hpp"
#include "support/parallel.hpp"
#include "support/process.hpp"
#include "support/progress.hpp"

#include <ticknet/text.hpp>
#include <ticknet/units.hpp>

#include <mutex>
#include <set>

namespace ticknet {
namespace {

// The line of a run's messages that says what went wrong.
std::string complaint_in(const ProcessResult& result) {
  for (const std::string_view line : split_lines(result.err)) {
    if (line.find("error: ") != std::string_view::npos || line.find("expectation failed") != std::string_view::npos) {
      return printable(line.substr(0, 500));
    }
  }
  return fmt::format("it ended with exit code {}", result.exit_code);
}

// Each run is a process of its own, so that a crash costs only that run.
class Sweep {
 public:
  Sweep(const SweepOptions& options, Console& console)
      : options_(options),
        console_(console),
        shard_(Shard::parse(options.shard)),
        limits_(options.scenario.read_options().limits),
        experiment_(read_experiment(options.experiment, limits_)),
        plugins_(options.plugins, console) {
    inputs_ = fmt::format("{} {} {} {}", TICKNET_VERSION, fmt::join(options.plugins.uses, " "),
                          fmt::join(options.scenario.limits, " "), plugins_.identity());
    inputs_ = fingerprint(inputs_ + check_scenario());
    for (std::size_t run = 0; run < experiment_.plan.run_count(); ++run) {
      if (shard_.value_or(Shard()).has(run)) runs_.push_back(run);
    }
    records_.resize(runs_.size());
  }

  int run() {
    const fs::path out = options_.out;
    fs::create_directories(out);
    withdraw_comparison(out);
    if (shard_) fs::remove(out / shard_->manifest_file());
    const InterruptionWatch watch;
    try {
      in_parallel(runs_.size(), options_.jobs > 0 ? options_.jobs : core_count(),
                  [&](std::size_t index) { complete(index); });
    } catch (const Interrupted&) {
      progress_.clear();
      console_.message(
          fmt::format("ticknet: interrupted with {} of {} run(s) done; the same command goes on from there\n", done_,
                      runs_.size()));
      throw;
    }
    progress_.clear();
    if (!shard_)
      return publish_comparison(experiment_.plan, records_, out, console_) ? exit_code::success : exit_code::fell_short;

    ShardManifest manifest{*shard_, {}, {}, experiment_.plan};
    for (std::size_t run = 0; run < experiment_.plan.run_count(); ++run)
      manifest.job = fingerprint(manifest.job + identity_of(run));
    for (const RunRecord& record : records_) manifest.items.push_back(record.identity);
    save_manifest(manifest, out);
    return exit_code::success;  // whether the runs were ok is for the merge to say
  }

 private:
  // A mistake that no setting escapes is the scenario's, and not worth running everything to find. Returns its text.
  std::string check_scenario() const {
    constexpr std::size_t most_tried = 100;
    const std::size_t count = experiment_.plan.settings.size();
    Diagnostics first;
    for (std::size_t setting = 0; setting < count; setting += count / most_tried + 1) {
      ReadResult read = read_scenario_file(experiment_.scenario, {experiment_.overrides(setting), limits_});
      if (!has_errors(read.diagnostics)) return *read.scenario.text;
      if (first.empty()) first = std::move(read.diagnostics);
    }
    throw InputError(first);
  }

  Command arguments_of(std::size_t run) const {
    const Plan& plan = experiment_.plan;
    Command arguments{fmt::format("--seed={}", plan.seeds[run % plan.seeds.size()])};
    for (const auto& [name, value] : experiment_.overrides(run / plan.seeds.size()))
      arguments.push_back(fmt::format("--set={}={}", name, value));
    return arguments;
  }

  std::string identity_of(std::size_t run) const { return fingerprint(inputs_ + to_shell(arguments_of(run))); }

  void complete(std::size_t index) {
    throw_if_interrupted();
    const std::string identity = identity_of(runs_[index]);
    std::optional<RunRecord> record = load_record(identity, options_.out);
    if (!record || !record->ran_to_its_end()) {
      record = carry_out(runs_[index]);
      record->identity = identity;
      save_record(*record, options_.out);
    }
    const std::lock_guard lock(mutex_);
    records_[index] = std::move(*record);
    progress_.show(fmt::format("{} of {} run(s) done", ++done_, runs_.size()));
  }

  RunRecord carry_out(std::size_t run) {
    const TemporaryFolder scratch;
    const fs::path summary = scratch.path() / "summary.json";
    Command command = arguments_of(run);
    command.insert(command.begin(), {own_program(), "run", "--quiet", "--summary=" + summary.string()});
    for (const std::string& plugin : options_.plugins.paths) command.push_back("--plugin=" + plugin);
    for (const std::string& use : options_.plugins.uses) command.push_back("--use=" + use);
    for (const std::string& limit : options_.scenario.limits) command.push_back("--limit=" + limit);
    command.insert(command.end(), {"--", experiment_.scenario});
    const ProcessResult result =
        run_process(command, {.time_limit = std::chrono::milliseconds(experiment_.timeout.ms()),
                              .output_limit = 64 << 20,
                              .keeps_stdout = false});
    pass_on_warnings(result.err);
    if (result.timed_out) return {{}, "failed", "it was still running after " + spell_time(experiment_.timeout), {}};
    if (result.exit_code > exit_code::fell_short || !fs::exists(summary))
      return {{}, "failed", complaint_in(result), {}};
    auto metrics = metrics_of(read_bytes(summary, {.file_size = std::int64_t{1} << 32}));
    if (result.exit_code == exit_code::success) return {{}, "ok", {}, std::move(metrics)};
    return {{}, "expectation failed", complaint_in(result), std::move(metrics)};
  }

  void pass_on_warnings(const std::string& messages) {
    constexpr std::size_t most = 10;
    const std::lock_guard lock(mutex_);
    for (const std::string_view line : split_lines(messages)) {
      if (line.find("warning: ") == std::string_view::npos || warned_.size() == most || !warned_.emplace(line).second)
        continue;
      progress_.clear();
      console_.message(fmt::format("{}\n", line));
    }
  }

  const SweepOptions& options_;
  Console& console_;
  std::optional<Shard> shard_;
  Limits limits_;
  Experiment experiment_;
  PluginSet plugins_;  // compiled here, once, so that each run finds them in the cache
  std::string inputs_;
  std::vector<std::size_t> runs_;  // this shard's
  std::mutex mutex_;
  std::vector<RunRecord> records_;
  std::set<std::string> warned_;
  std::size_t done_ = 0;
  Progress progress_;
};

}  // namespace

int execute(const SweepOptions& options, Console& console) { return Sweep(options, console).run(); }

}  // namespace ticknet
