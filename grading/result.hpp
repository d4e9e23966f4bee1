#pragma once

#include "support/files.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ticknet {

struct TestResult {
  /// Where `output` turns from the cause to the command. Saved results have the two as one text.
  static constexpr std::string_view rerun_opening = "To see it again";

  std::string stage;
  std::string name;
  bool passed = false;
  bool hidden = false;
  double max_score = 0;
  /// If it failed: what was expected, what happened, and how to see it again.
  std::string output;

  double score() const { return passed ? max_score : 0; }
};

/// One submission's marks.
struct Result {
  /// Its folder among the results.
  std::string name;
  /// The submission's path, as it was given.
  std::string source;
  /// Fingerprints of what was graded and of what it was graded by.
  std::string submission_identity;
  std::string lab_identity;
  std::vector<TestResult> tests;
  /// Which sources were graded, if not all were.
  std::string remark{};

  struct Stage {
    std::string name;
    double score = 0;
    double max_score = 0;
  };

  std::vector<Stage> stages() const;
  Stage total() const;
  bool passed() const;
};

/// Writes results.xml, then results.json, whose presence means that the submission is done.
void save_result(const Result& result, const fs::path& folder);

/// Nothing if the folder holds no result that can be read.
std::optional<Result> load_result(const fs::path& folder);

/// Every result below `out`, by name.
std::vector<Result> load_results(const fs::path& out);

/// grades.csv, for results of one lab.
std::string grade_sheet(const std::vector<Result>& results);

/// What a student reads. Of a hidden test it says only whether it passed, unless `reveal`.
std::string feedback(const Result& result, bool reveal = false);

}  // namespace ticknet
