#include "grading/result.hpp"

#include "formats/csv.hpp"

#include <ticknet/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace ticknet::tools {
namespace {

void add(Result::Stage& sum, const TestResult& test) {
  // Points are whole ten-thousandths, so this only removes the noise of binary fractions.
  const auto tidy = [](double points) { return std::round(points * 1e4) / 1e4; };
  sum.score = tidy(sum.score + test.score());
  sum.max_score = tidy(sum.max_score + test.max_score);
}

// The line of a test's output that says the most in a spreadsheet's cell.
std::string gist(const TestResult& test) {
  const auto lines = split_lines(test.output);
  const auto error =
      std::find_if(lines.begin(), lines.end(), [](auto line) { return line.find("error") != std::string_view::npos; });
  const std::string_view line = error != lines.end() ? *error : lines.empty() ? "" : lines.front();
  return printable(line.substr(std::min(line.size(), line.find_first_not_of(' ')), 200));
}

}  // namespace

std::vector<Result::Stage> Result::stages() const {
  std::vector<Stage> sums;
  for (const TestResult& test : tests) {
    if (sums.empty() || sums.back().name != test.stage) sums.push_back({test.stage});
    add(sums.back(), test);
  }
  return sums;
}

Result::Stage Result::total() const {
  Stage sum;
  for (const TestResult& test : tests) add(sum, test);
  return sum;
}

bool Result::passed() const {
  return std::all_of(tests.begin(), tests.end(), [](const TestResult& test) { return test.passed; });
}

std::string grade_sheet(const std::vector<Result>& results) {
  std::string sheet = "submission,score,max_score";
  if (!results.empty()) {
    for (const Result::Stage& stage : results.front().stages()) sheet += "," + csv_text(stage.name);
  }
  sheet += ",first_failure\n";
  for (const Result& result : results) {
    sheet += fmt::format("{},{},{}", csv_text(printable(result.name)), result.total().score, result.total().max_score);
    for (const Result::Stage& stage : result.stages()) sheet += fmt::format(",{}", stage.score);
    const auto failed = std::find_if(result.tests.begin(), result.tests.end(), [](auto& test) { return !test.passed; });
    sheet += fmt::format(",{}\n", failed == result.tests.end() ? "" : csv_text(gist(*failed)));
  }
  return sheet;
}

std::string feedback(const Result& result, bool reveal) {
  std::string text;
  std::map<std::string, std::string> first_with;  // a compile error fails every test, but is worth reading once
  for (const Result::Stage& stage : result.stages()) {
    text += fmt::format("{}: {} / {}\n", stage.name, stage.score, stage.max_score);
    for (const TestResult& test : result.tests) {
      if (test.stage != stage.name) continue;
      text += fmt::format("  {} {}{}\n", test.passed ? "ok  " : "FAIL", test.name, test.hidden ? " (hidden)" : "");
      if (test.passed || (test.hidden && !reveal)) continue;
      const std::string cause = test.output.substr(0, test.output.rfind("To see it again"));
      const auto [first, is_new] = first_with.emplace(cause, test.name);
      const std::string shown =
          is_new ? test.output : fmt::format("As in '{}'.\n{}", first->second, test.output.substr(cause.size()));
      for (const std::string_view line : split_lines(shown)) text += fmt::format("       {}\n", line);
    }
  }
  return text + fmt::format("\nScore: {} / {}\n", result.total().score, result.total().max_score);
}

}  // namespace ticknet::tools
