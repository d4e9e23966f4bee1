#pragma once

#include "grading/examiner.hpp"
#include "grading/result.hpp"

namespace ticknet {

/// Where the reader of the feedback has the files, for the commands that it shows.
struct FeedbackPaths {
  fs::path lab;
  /// The folder that the submission's files are relative to.
  fs::path sources;
  /// What has to be unpacked there first, if anything.
  fs::path zip{};
};

/// Runs a lab's tests on a submission and judges them, here, out of the submission's reach.
std::vector<TestResult> mark(const Lab& lab, const Examiner::Candidate& candidate, const FeedbackPaths& paths,
                             int threads);

}  // namespace ticknet
