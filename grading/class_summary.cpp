#include "grading/class_summary.hpp"

#include <ticknet/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numeric>

namespace ticknet {
namespace {

double to_two_decimals(double value) { return std::round(value * 100) / 100; }

std::string spread_of(std::vector<double> scores, double max_score) {
  constexpr std::size_t ranges = 5;
  constexpr std::size_t longest_bar = 40;
  std::ranges::sort(scores);
  const std::size_t count = scores.size();
  std::string text = fmt::format(
      "\n{} marks out of {}: lowest {}, median {}, mean {}, highest {}\n", count, max_score, scores.front(),
      to_two_decimals((scores[(count - 1) / 2] + scores[count / 2]) / 2),
      to_two_decimals(std::accumulate(scores.begin(), scores.end(), 0.0) / static_cast<double>(count)), scores.back());

  std::array<std::size_t, ranges + 1> counts{};  // the last is for full marks
  for (const double score : scores)
    ++counts.at(score >= max_score ? ranges : static_cast<std::size_t>(score * ranges / max_score));
  const std::size_t scale = std::max(std::ranges::max(counts), longest_bar);
  const auto bound = [&](std::size_t range) {
    return to_two_decimals(max_score * static_cast<double>(range) / ranges);
  };
  for (std::size_t range = 0; range <= ranges; ++range) {
    const std::string label =
        range == ranges ? "full marks" : fmt::format("{} to under {}", bound(range), bound(range + 1));
    const std::size_t bar = (counts.at(range) * longest_bar + scale - 1) / scale;
    text += fmt::format("  {:>15} {:>4}{}{}\n", label, counts.at(range), bar == 0 ? "" : " ", std::string(bar, '#'));
  }
  return text;
}

std::string most_failed_tests(const std::vector<Result>& results) {
  constexpr std::size_t most_listed = 5;
  std::vector<std::pair<std::ptrdiff_t, std::string>> tests;
  for (std::size_t index = 0; index < results.front().tests.size(); ++index) {
    const TestResult& test = results.front().tests[index];
    const auto failed = [&](const Result& result) { return !result.tests.at(index).passed; };
    if (const auto count = std::ranges::count_if(results, failed); count > 0)
      tests.emplace_back(count, printable(test.stage + ": " + test.name) + (test.hidden ? " (hidden)" : ""));
  }
  std::ranges::stable_sort(tests, std::greater(), [](const auto& test) { return test.first; });
  tests.resize(std::min(tests.size(), most_listed));
  std::string text = tests.empty() ? "" : "The tests that most submissions failed:\n";
  for (const auto& [count, name] : tests) text += fmt::format("  {:>4} failed  {}\n", count, name);
  return text;
}

}  // namespace

std::string class_summary(std::vector<Result> results) {
  std::erase_if(results, [](const Result& result) { return !result.graded; });
  if (results.size() < 2) return {};
  std::vector<double> scores;
  scores.reserve(results.size());
  for (const Result& result : results) scores.push_back(result.total().score);
  return spread_of(scores, results.front().total().max_score) + most_failed_tests(results);
}

}  // namespace ticknet
