#include "grading/marking.hpp"

#include "analysis/expectations/judge.hpp"
#include "analysis/tables/table_diff.hpp"
#include "support/parallel.hpp"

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

// The amount of blank space, and empty lines, do not count.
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
  TestMarker(const Lab& lab, const LabTest& test, const Examiner::Candidate& candidate, const FeedbackPaths& paths)
      : lab_(lab), test_(test), candidate_(candidate), paths_(paths) {}

  // What went wrong with the first seed that fails, or nothing.
  std::string complaint() const {
    for (const std::uint64_t seed : test_.seeds) {
      const Testimony testimony = candidate_.run(test_, seed);
      if (testimony.ending != Testimony::Ending::finished) return testimony.failure + advice(testimony.ending, seed);
      const std::string differences = recorded_differences(testimony.transcript, seed);
      const std::string faults = false_expectations(testimony, seed) + differences;
      if (faults.empty()) continue;
      const std::string comparison = differences.empty() ? "" : " | " + diff_command(seed);
      return faults + again(", with pictures in report/report.html",
                            fmt::format("{} --out report{}", run_command(seed), comparison));
    }
    return {};
  }

 private:
  std::string false_expectations(const Testimony& testimony, std::uint64_t seed) const {
    std::vector<std::string> failures;
    for (const Verdict& verdict : judge(test_.scenario, seed, testimony.answers)) {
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

  // A run that does not end makes no report.
  std::string advice(Testimony::Ending ending, std::uint64_t seed) const {
    const std::string command = run_command(seed);
    switch (ending) {
      case Testimony::Ending::out_of_time:
        return fmt::format("This lab allows a run {} s.\n", lab_.limits.cpu_seconds) +
               again(", press Ctrl-C once this is stuck", command + " --debug");
      case Testimony::Ending::other_limit:
        return again("", fmt::format("{} --limit packets-in-flight={}", command, lab_.limits.packets));
      case Testimony::Ending::algorithm_failed:
        return again("", command + " --debug");
      default:
        return again("", command);
    }
  }

  std::string again(std::string_view purpose, const std::string& command) const {
    const auto has_sources = [&](const std::string& name) { return !candidate_.sources_of(name).empty(); };
    if (!std::all_of(test_.classes.begin(), test_.classes.end(), has_sources)) return {};
    const std::string unpack =
        paths_.zip.empty() ? "" : to_shell({"unzip", "-qo", argument(paths_.zip), "-d", paths_.sources}) + "; ";
    return fmt::format("{}{}:\n  {}{}\n", TestResult::rerun_opening, purpose, unpack, command);
  }

  static std::string argument(const fs::path& path) {
    const std::string text = path.lexically_normal();
    return text.starts_with('-') ? "./" + text : text;
  }

  void add_settings(Command& command) const {
    for (const auto& [name, value] : test_.settings) {
      command.insert(command.end(), {"--set", value.empty() ? name : fmt::format("{}={}", name, value)});
    }
  }

  std::string run_command(std::uint64_t seed) const {
    Command command{"ticknet", "run", argument(paths_.lab / test_.scenario_file)};
    const auto add_plugin = [&](const fs::path& path) {
      if (std::count(command.begin(), command.end(), argument(path)) == 0)
        command.insert(command.end(), {"-p", argument(path)});
    };
    for (const std::string& class_name : test_.classes) {
      const std::vector<fs::path>& sources = candidate_.sources_of(class_name);
      if (sources.empty()) continue;
      add_plugin(paths_.sources / (sources.size() == 1 ? sources.front() : sources.front().parent_path()));
    }
    if (fs::is_directory(lab_.folder / "provided")) add_plugin(paths_.lab / "provided");
    add_settings(command);
    if (seed != 0) command.insert(command.end(), {"--seed", std::to_string(seed)});
    command.emplace_back("-q");
    return to_shell(command);
  }

  std::string diff_command(std::uint64_t seed) const {
    const std::string expected = argument(paths_.lab / test_.expected_file(seed));
    if (test_.checks_output) return to_shell({"diff", "-bB", expected, "-"});
    Command command{"ticknet", "diff", expected, "-", "--scenario", argument(paths_.lab / test_.scenario_file)};
    add_settings(command);
    return to_shell(command);
  }

  const Lab& lab_;
  const LabTest& test_;
  const Examiner::Candidate& candidate_;
  const FeedbackPaths& paths_;
};

}  // namespace

std::vector<TestResult> mark(const Lab& lab, const Examiner::Candidate& candidate, const FeedbackPaths& paths,
                             int threads) {
  std::vector<TestResult> results;
  std::vector<const LabTest*> tests;
  for (const LabStage& stage : lab.stages) {
    for (const LabTest& test : stage.tests) {
      results.push_back(
          {stage.name, test.name, false, test.hidden, stage.points / static_cast<double>(stage.tests.size()), {}});
      tests.push_back(&test);
    }
  }
  in_parallel(tests.size(), threads, [&](std::size_t index) {
    results[index].output = TestMarker(lab, *tests[index], candidate, paths).complaint();
    results[index].passed = results[index].output.empty();
  });
  return results;
}

}  // namespace ticknet
