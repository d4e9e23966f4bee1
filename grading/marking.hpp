#pragma once

#include "grading/compiled_submission.hpp"
#include "grading/result.hpp"

namespace ticknet {

/// The feedback shows commands to type. These are the paths to use in them.
struct FeedbackPaths {
  fs::path lab;
  /// The folder that the submission's files are relative to.
  fs::path sources;
  /// The command that must first put the files into that folder, if one is needed.
  Command unpack{};
};

/// A result for each of the lab's tests. None has passed.
std::vector<TestResult> unmarked_tests(const Lab& lab);

/// Runs the lab's tests on a submission. The results are judged in this process, which the submission cannot reach.
std::vector<TestResult> mark(const CompiledSubmission& submission, const FeedbackPaths& paths, int threads);

}  // namespace ticknet
