// The command line. It is all here because CLI11 is slow to compile; the work is in commands/.
#include "cli/commands.hpp"
#include "runner/compiler.hpp"
#include "support/heap.hpp"

#include <ticknet/text.hpp>
#include <ticknet/units.hpp>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <functional>
#include <limits>
#include <memory>
#include <optional>

namespace ticknet {
namespace {

using Action = std::function<int(Console&)>;

// One subcommand being declared. If it is the one chosen, `action` becomes running it with the options filled in.
template <class Options>
class Subcommand {
 public:
  Subcommand(CLI::App& parent, Action& action, const char* name, const char* summary)
      : app_(parent.add_subcommand(name, summary)) {
    app_->callback(
        [&action, filled = options_] { action = [filled](Console& console) { return execute(*filled, console); }; });
  }

  Options* operator->() const { return options_.get(); }

  template <class Value>
  CLI::Option* required(const char* name, Value& value, const char* help) {
    return option(name, value, "", help)->required();
  }

  template <class Value>
  CLI::Option* option(const char* name, Value& value, const char* form, const char* help) {
    return app_->add_option(name, value, help)->type_name(form);
  }

  // One value each time it is given, so that it cannot swallow the positional arguments after it.
  void repeated(const char* name, std::vector<std::string>& values, const char* form, const char* help) {
    option(name, values, form, help)->allow_extra_args(false);
  }

  // CLI11 would read 010 as 8, and wrap -1 around.
  template <class Integer>
  void number(const char* name, Integer& value, Integer least, const char* help) {
    const auto most = static_cast<std::int64_t>(std::numeric_limits<std::make_signed_t<Integer>>::max());
    const auto set = [=, &value](const std::string& word) { value = parse_integer(word, name, least, most); };
    app_->add_option_function<std::string>(name, set, help)->type_name("N");
  }

  void flag(const char* name, bool& value, const char* help) { app_->add_flag(name, value, help); }

  void plugins(PluginOptions& plugins) {
    repeated("-p,--plugin", plugins.paths, "PLUGIN", "A .cpp file, a .so or a folder of them; may be repeated");
  }

  void classes(PluginOptions& options) {
    plugins(options);
    repeated("--use", options.uses, "NAME=CLASS", "Run CLASS wherever the scenario says NAME");
  }

  void settings(ScenarioOptions& scenario) {
    repeated("--set", scenario.settings, "NAME[=VALUE]", "Set a parameter, whatever the scenario says");
    limits(scenario);
  }

  void limits(ScenarioOptions& scenario) {
    repeated("--limit", scenario.limits, "NAME=N", "Change one of ticknet's limits");
  }

  void batch(int& jobs, std::string& shard) {
    number("-j,--jobs", jobs, 1, "How many to run at once (one for each core)");
    option("--shard", shard, "K/N", "Do only the Kth of N parts; `merge` joins them");
  }

  void hide() { app_->group(""); }

  void debug(bool& value) {
    flag("--debug", value, "Compile with symbols, checked containers and sanitizers: a failure shows your line");
  }

  void example(const char* command) { app_->footer(fmt::format("Example:\n  {}", command)); }

 private:
  CLI::App* app_;
  std::shared_ptr<Options> options_ = std::make_shared<Options>();
};

void declare_simulation_commands(CLI::App& app, Action& action) {
  Subcommand<RunOptions> run(app, action, "run", "Run a scenario");
  run.required("SCENARIO", run->scenario_path, "The scenario's file, or a network as .json or .top");
  run.option("FLOWS", run->flow_path, "", "The .flow file that goes with a .top");
  run.classes(run->plugins);
  run.settings(run->scenario);
  run.number<std::uint64_t>("--seed", run->seed, 0, "Choose the random numbers; 0, the default, gives CNSS's");
  run.flag("-q,--quiet", run->quiet, "Leave out CNSS's opening and closing lines, or an exact run's summary");
  run.option("--out", run->out, "DIR", "Write report.html and the run's measurements here");
  run.flag("--pcap", run->pcap, "Write captures for Wireshark there too");
  run.option("--summary", run->summary, "FILE.json", "Write just the summary.json of --out");
  run.flag("--realtime", run->real_time, "Run no faster than the clock on the wall");
  run.flag("-v,--verbose", run->verbose, "Print every packet event");
  run.repeated("--node", run->focus.nodes, "NODE", "Print, replay and capture only the packets at this node");
  run.repeated("--link", run->focus.links, "LINK", "Only those on this link: its name, or an end such as 0.1");
  run.repeated("--flow", run->focus.flows, "FLOW", "Only those of this flow");
  run.option("--span", run->focus.span, "FROM..TO", "Only those of this time, such as 1s..1.5s");
  run.option("--tables", run->tables, "FILE.json", "Also write the dumped routing tables as JSON");
  run.debug(run->plugins.debug);
  run.example("ticknet run ring.txt -p DVControl.cpp --set triggered");

  Subcommand<CheckOptions> check(app, action, "check", "Report every mistake in scenarios, without running them");
  check.required("SCENARIO", check->paths, "The scenarios' files");
  check.classes(check->plugins);
  check.settings(check->scenario);

  Subcommand<BuildOptions> build(app, action, "build", "Compile C++ sources into a plugin");
  build.required("SOURCE", build->sources, "The .cpp files");
  build.option("-o,--output", build->output, "PLUGIN.so", "The plugin to write")->required();
  build.debug(build->debug);

  Subcommand<ListOptions> list(app, action, "list", "List the algorithms, with their arguments and parameters");
  list.plugins(list->plugins);
}

void declare_scenario_commands(CLI::App& app, Action& action) {
  Subcommand<GenerateOptions> generate(app, action, "generate", "Write a scenario for a kind of network to stdout");
  generate.required("KIND", generate->kind, "ring, grid, tree, fat-tree or random");
  generate.option("SIZE,--nodes", generate->size, "",
                  "The nodes; for a grid ROWSxCOLUMNS, for a fat-tree a switch's ports");
  generate.number<std::uint64_t>("--seed", generate->seed, 0, "Choose the random numbers");
  generate.number("--degree", generate->degree, 1, "random: a node's mean number of links (3)");
  generate.number("--fanout", generate->fanout, 1, "tree: a node's children (2)");
  generate.option("--rate", generate->rates, "RATE,...", "Each link gets one of these (10Mbps,25Mbps,100Mbps)");
  generate.option("--latency", generate->latency, "TIME[..TIME]", "Each link gets a latency in this range (1ms..20ms)");
  generate.option("--loss", generate->loss, "FRACTION", "Every link's loss (0)");
  generate.option("--control", generate->control, "CLASS", "Every node's control algorithm (DistanceVector)");
  generate.option("--application", generate->application, "CLASS", "Every node's application (EmptyApp)");
  generate.number("--failures", generate->failures, 0, "Links to break; each comes back with the next but one");
  generate.option("--every", generate->every, "TIME", "The time that routes get to settle between failures (60s)");
  generate.flag("--expect", generate->expect, "Expect shortest paths each time they should have settled");
  generate.example("ticknet generate random 12 --seed 7 --failures 4 --expect > random.txt");

  Subcommand<ConvertOptions> convert(app, action, "convert",
                                     "Write a network in another format as a scenario to stdout");
  convert.required("FILE", convert->path, "A .json network, or a .top");
  convert.option("FLOWS", convert->flow_path, "", "The .flow file that goes with a .top");
  convert.settings(convert->scenario);

  Subcommand<DiffOptions> diff(app, action, "diff", "Compare two transcripts by what their routing tables mean");
  diff.required("EXPECTED", diff->expected, "A transcript, from ticknet or CNSS");
  diff.required("ACTUAL", diff->actual, "Another, or - for standard input");
  diff.option("SCENARIO,--scenario", diff->scenario_path, "", "The scenario: accept any next hop of equal cost");
  diff.settings(diff->scenario);
}

void declare_grading_commands(CLI::App& app, Action& action) {
  const char* lab_help = "A folder with a lab.yaml, or the name of a shipped lab";
  CLI::App& lab = *app.add_subcommand("lab", "Hand out and maintain labs")->require_subcommand(1);
  const Subcommand<LabListOptions> list(lab, action, "list", "List the shipped labs");

  Subcommand<LabStartOptions> start(lab, action, "start", "Copy a lab's handout, starter code and visible tests");
  start.required("LAB", start->lab, lab_help);
  start.required("DIR", start->folder, "A new folder to work in");

  Subcommand<LabRecordOptions> record(lab, action, "record", "Record a lab's expected results from its solution");
  record.required("LAB", record->lab, lab_help);

  Subcommand<LabExportOptions> pack(lab, action, "export", "Write a Gradescope autograder");
  pack.required("LAB", pack->lab, lab_help);
  pack.option("ZIP,-o,--output", pack->zip, "", "The zip to write")->required();

  Subcommand<GradeOptions> grade(app, action, "grade", "Grade submissions to a lab");
  grade.required("LAB", grade->lab, lab_help);
  grade.required("SUBMISSION", grade->submissions, "Each a .cpp file, a folder or a zip");
  grade.option("--out", grade->out, "DIR", "Write results here; the same command resumes an interrupted batch");
  grade.batch(grade->jobs, grade->shard);
  grade.flag("--no-sandbox", grade->no_sandbox, "Do without bubblewrap, keeping only the limits");
  grade.flag("--handout-paths", grade->handout_paths, "In feedback, name files as they are after `lab start`");
  grade.limits(grade->scenario);
  grade.example("ticknet grade distance-vector submissions/* --out marks");

  Subcommand<TestifyOptions> testify(app, action, "testify", "What `grade` runs inside its sandbox");
  testify.hide();
  testify.required("SCENARIO", testify->scenario_path, "The scenario's file");
  testify.required("--questions", testify->questions, "What to report on");
  testify.repeated("--take", testify->plugins.taken, "CLASS=PLUGIN.so", "A class of the submission's");
  testify.number<std::uint64_t>("--seed", testify->seed, 0, "Choose the random numbers");
  testify.plugins(testify->plugins);
  testify.settings(testify->scenario);
}

void declare_experiment_commands(CLI::App& app, Action& action) {
  Subcommand<SweepOptions> sweep(app, action, "sweep", "Run an experiment: a scenario with many settings and seeds");
  sweep.required("EXPERIMENT", sweep->experiment, "The experiment's .yaml file");
  sweep.option("--out", sweep->out, "DIR", "Write results here; the same command resumes an interrupted sweep")
      ->required();
  sweep.classes(sweep->plugins);
  sweep.batch(sweep->jobs, sweep->shard);
  sweep.limits(sweep->scenario);
  sweep.example("ticknet sweep configs/studies/load-balancing.yaml --out study");

  Subcommand<MergeOptions> merge(app, action, "merge", "Join the shards of a sweep or of a batch of grading");
  merge.required("SHARDS", merge->folders, "The shards' --out folders");
  merge.option("--out", merge->out, "DIR", "Write the whole here; it may be one of those")->required();
}

// Names the word that was not understood, and what it may have meant.
[[noreturn]] void refuse(CLI::App& app, const CLI::ParseError& error) {
  CLI::App* chosen = &app;
  std::string command = "ticknet";
  while (!chosen->get_subcommands().empty()) {
    chosen = chosen->get_subcommands().front();
    command += " " + chosen->get_name();
  }
  const std::string see_help = fmt::format("see `{} --help`", command);
  const std::vector<std::string> strays = app.remaining(true);
  if (strays.empty()) throw ValueError(error.what(), see_help);
  std::vector<std::string> known;
  for (const CLI::App* each : chosen->get_subcommands({})) known.push_back(each->get_name());
  for (const CLI::Option* each : chosen->get_options()) known.push_back(each->get_name());
  const std::string& stray = strays.front();
  throw ValueError(fmt::format("`{}` does not take {}", command, in_quotes(stray)),
                   is_cpp_source(stray) ? fmt::format("a plugin follows -p, as in -p {}", stray)
                                        : did_you_mean(stray.substr(0, stray.find('=')), known, see_help));
}

bool is_run(int argc, char** argv) { return argc > 1 && argv[1] == std::string_view("run"); }

int run_command_line(int argc, char** argv, Console& console) {
  CLI::App app("ticknet: a network simulator for teaching", "ticknet");
  app.set_version_flag("--version", "ticknet " TICKNET_VERSION);
  app.require_subcommand(1);
  Action action;
  declare_simulation_commands(app, action);
  if (!is_run(argc, argv)) {  // a small run would notice the time that declaring them takes
    declare_scenario_commands(app, action);
    declare_grading_commands(app, action);
    declare_experiment_commands(app, action);
  }
  app.footer(
      "Exit codes: 0 success; 1 an expectation, comparison or grade fell short; 2 bad usage or input;\n"
      "3 an algorithm failed; 4 a limit was reached.");
  if (argc == 1) {
    console.message(app.help());
    return exit_code::bad_input;
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::Success& asked) {
    return app.exit(asked);
  } catch (const CLI::ParseError& error) {
    refuse(app, error);
  }
  return action(console);
}

}  // namespace
}  // namespace ticknet

int main(int argc, char** argv) {
  // Before anything is allocated. Not for graded runs, whose memory limit it would count against.
  std::optional<ticknet::HugePageHeap> heap;
  if (ticknet::is_run(argc, argv)) heap.emplace(28 << 20);
  ticknet::Console console;
  try {
    const int code = ticknet::run_command_line(argc, argv, console);
    console.flush();
    return code;
  } catch (...) {
    return ticknet::report_current_exception(console);
  }
}
