#pragma once

#include "grading/result.hpp"
#include "support/console.hpp"
#include "support/progress.hpp"

#include <mutex>
#include <optional>
#include <vector>

namespace ticknet {

/// What a grader sees while a batch runs. Any number of threads can report to it.
class BatchLog {
 public:
  /// With `in_full` a result is shown as its feedback, and otherwise as a line.
  BatchLog(std::size_t count, bool in_full, Console& console);

  /// Results are printed in the order of their indices, whichever comes first.
  void add(std::size_t index, Result result);
  void note_replacement(const Result& before, const Result& now);
  void note_interruption(bool can_resume);

  /// Once all are in.
  bool all_passed() const;

 private:
  void show(const Result& result) const;
  void show_progress();

  Console& console_;
  bool in_full_;
  std::mutex mutex_;
  std::vector<std::optional<Result>> results_;
  std::size_t done_ = 0;
  std::size_t printed_ = 0;
  Progress progress_;
};

}  // namespace ticknet
