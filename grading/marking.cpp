#include "grading/marking.hpp"

#include "analysis/expectations/judge.hpp"
#include "analysis/tables/table_diff.hpp"
#include "grading/test_run.hpp"
#include "runner/source_repair.hpp"
#include "support/parallel.hpp"
#include "support/strings.hpp"

#include <ticknet/text.hpp>

#include <algorithm>

namespace ticknet {
namespace {

constexpr std::size_t most_examples = 2;

std::string first_few(const std::vector<std::string>& paragraphs, std::string_view what) {
  constexpr std::size_t longest = 1500;
  std::string text;
  for (std::size_t i = 0; i < std::min(paragraphs.size(), most_examples); ++i) {
    text += paragraphs[i].size() <= longest ? paragraphs[i] : paragraphs[i].substr(0, longest) + "...\n";
  }
  if (paragraphs.size() > most_examples)
    text += fmt::format("and {} more {}\n", paragraphs.size() - most_examples, what);
  return printable(text);
}

// Empty lines are left out, and several blanks count as one.
std::vector<std::string> significant_lines(std::string text) {
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c == '\t' || c == '\r'; }, ' ');
  text.erase(std::unique(text.begin(), text.end(), [](char a, char b) { return a == ' ' && b == ' '; }), text.end());
  std::vector<std::string> lines;
  for (std::string_view line : split_lines(text)) {
    if (line.starts_with(' ')) line.remove_prefix(1);
    if (line.ends_with(' ')) line.remove_suffix(1);
    if (!line.empty()) lines.emplace_back(line);
  }
  return lines;
}

std::string output_difference(const std::string& expected, const std::string& actual) {
  const auto wanted = significant_lines(expected);
  const auto got = significant_lines(actual);
  const auto [want, have] = std::mismatch(wanted.begin(), wanted.end(), got.begin(), got.end());
  if (want == wanted.end() && have == got.end()) return {};
  const auto shown = [](auto line, auto end) {
    return line == end ? "(nothing more)" : printable(line->substr(0, 300));
  };
  return fmt::format("The output differs after {} matching line(s):\n  expected: {}\n  printed:  {}\n",
                     want - wanted.begin(), shown(want, wanted.end()), shown(have, got.end()));
}

class TestMarker {
 public:
  TestMarker(const CompiledSubmission& submission, const LabTest& test, const FeedbackPaths& paths)
      : submission_(submission), lab_(submission.environment().lab()), test_(test), paths_(paths) {}

  void mark(TestResult& result) const {
    result.feedback = feedback(result.simulated_seconds);
    result.passed = result.feedback.cause.empty();
  }

 private:
  // The feedback on the first seed that fails. It is empty if all seeds pass.
  TestFeedback feedback(double& simulated_seconds) const {
    for (const std::uint64_t seed : test_.seeds) {
      const TestRun run = run_test(submission_, test_, seed);
      simulated_seconds += run.length.seconds();
      if (!run.finished()) return explain_failed_run(run.failure, run.problem, seed);
      const std::string differences = recorded_differences(run.transcript, seed);
      const std::string cause = false_expectations(run, seed) + differences;
      if (cause.empty()) continue;
      const std::string comparison = differences.empty() ? "" : " | " + diff_command(seed);
      return {cause, rerun_text(", with pictures in report/report.html",
                                fmt::format("{} --out report{}", run_command(seed), comparison))};
    }
    return {};
  }

  std::string false_expectations(const TestRun& run, std::uint64_t seed) const {
    std::vector<std::string> failures;
    for (const Verdict& verdict : judge(test_.scenario, seed, run.answers)) {
      if (!verdict.held) failures.push_back(describe_failure(verdict, test_.scenario_file));
    }
    return first_few(failures, "false expectation(s)");
  }

  std::string recorded_differences(const std::string& transcript, std::uint64_t seed) const {
    if (!test_.is_recorded()) return {};
    const std::string expected = read_text(lab_.folder / test_.expected_file(seed));
    if (test_.checks_output) return output_difference(expected, transcript);
    const std::string tables = first_few(table_differences(expected, transcript, &test_.scenario), "table(s)");
    return tables.empty() ? "" : "The routing tables differ from the expected ones:\n" + tables;
  }

  // These commands have no --out, because a run that fails writes no report.
  TestFeedback explain_failed_run(std::optional<Failure::Kind> kind, const FailureText& problem,
                                  std::uint64_t seed) const {
    TestFeedback feedback{problem.text, {}, first_line(problem.error)};
    std::string command = run_command(seed, kind == Failure::Kind::algorithm || kind == Failure::Kind::out_of_time);
    std::string_view purpose;
    if (kind == Failure::Kind::limit) command += fmt::format(" --limit packets-in-flight={}", lab_.limits.packets);
    if (kind == Failure::Kind::out_of_time) {
      feedback.cause += fmt::format("This lab allows a run {} s.\n", lab_.limits.cpu_seconds);
      purpose = ", press Ctrl-C once this is stuck";
    }
    feedback.rerun = rerun_text(purpose, command);
    return feedback;
  }

  std::string rerun_text(std::string_view purpose, const std::string& command) const {
    const auto has_sources = [&](const std::string& name) { return !submission_.build_of(name).sources.empty(); };
    if (!std::all_of(test_.classes.begin(), test_.classes.end(), has_sources)) return {};
    const std::string unpack = paths_.unpack.empty() ? "" : to_shell(paths_.unpack) + "; ";
    const auto has_variables = [&](const std::string& name) { return submission_.build_of(name).has_variables; };
    const char* note = lab_.isolate && std::ranges::any_of(test_.classes, has_variables)
                           ? "Note that each node has its own copy of your global and static variables.\n"
                           : "";
    return fmt::format("{}To see it again{}:\n  {}{}\n", note, purpose, unpack, command);
  }

  static std::string argument(const fs::path& path) { return as_argument(path.lexically_normal()); }

  void add_settings(Command& command) const {
    for (const auto& [name, value] : test_.settings) {
      command.insert(command.end(), {"--set", value.empty() ? name : fmt::format("{}={}", name, value)});
    }
  }

  std::string run_command(std::uint64_t seed, bool debug = false) const {
    std::string builds;
    Command command{"ticknet", "run", argument(paths_.lab / test_.scenario_file)};
    const auto add_plugin = [&](const fs::path& path) {
      if (std::count(command.begin(), command.end(), argument(path)) == 0)
        command.insert(command.end(), {"-p", argument(path)});
    };
    for (const std::string& class_name : test_.classes) {
      const std::vector<fs::path>& sources = submission_.build_of(class_name).sources;
      if (sources.empty()) continue;
      if (sources.size() == 1) {
        add_plugin(paths_.sources / sources.front());
        continue;
      }
      // `-p FOLDER` would also take the drafts in that folder, and miss the helpers in other folders.
      const std::string plugin = argument(sources.front().stem().string() + ".so");
      if (std::ranges::count(command, plugin) > 0) continue;
      Command build{"ticknet", "build", "-o", plugin};
      for (const fs::path& source : sources) build.push_back(argument(paths_.sources / source));
      builds += to_shell(build) + (debug ? " --debug && " : " && ");
      add_plugin(plugin);
    }
    if (fs::is_directory(lab_.folder / "provided")) add_plugin(paths_.lab / "provided");
    add_settings(command);
    if (seed != 0) command.insert(command.end(), {"--seed", std::to_string(seed)});
    if (lab_.isolate) command.emplace_back("--isolate");
    command.emplace_back("-q");
    if (debug) command.emplace_back("--debug");
    return builds + to_shell(command);
  }

  std::string diff_command(std::uint64_t seed) const {
    const std::string expected = argument(paths_.lab / test_.expected_file(seed));
    if (test_.checks_output) return to_shell({"diff", "-bB", expected, "-"});
    Command command{"ticknet", "diff", expected, "-", "--scenario", argument(paths_.lab / test_.scenario_file)};
    add_settings(command);
    return to_shell(command);
  }

  const CompiledSubmission& submission_;
  const Lab& lab_;
  const LabTest& test_;
  const FeedbackPaths& paths_;
};

}  // namespace

std::vector<TestResult> unmarked_tests(const Lab& lab) {
  std::vector<TestResult> results;
  for (const LabStage& stage : lab.stages) {
    for (const LabTest& test : stage.tests) {
      results.push_back(
          {stage.name, test.name, false, test.hidden, stage.points / static_cast<double>(stage.tests.size()), {}});
    }
  }
  return results;
}

std::vector<TestResult> mark(const CompiledSubmission& submission, const FeedbackPaths& paths, int threads) {
  const Lab& lab = submission.environment().lab();
  std::vector<TestResult> results = unmarked_tests(lab);
  std::vector<const LabTest*> tests;
  for (const LabStage& stage : lab.stages) {
    for (const LabTest& test : stage.tests) tests.push_back(&test);
  }
  in_parallel(tests.size(), threads,
              [&](std::size_t index) { TestMarker(submission, *tests[index], paths).mark(results[index]); });
  return results;
}

}  // namespace ticknet
