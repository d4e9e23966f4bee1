#pragma once

#include "grading/result.hpp"
#include "support/console.hpp"
#include "support/progress.hpp"

#include <mutex>
#include <optional>
#include <vector>

namespace ticknet {

/// Prints the marks and the progress while a batch runs. Several threads can call it at once.
class BatchLog {
 public:
  /// With `in_full`, a result is shown with all its feedback. Otherwise it is shown as one line.
  BatchLog(std::size_t count, bool in_full, Console& console);

  /// Results are printed in the order of their indices, even if they are added in another order.
  void add(std::size_t index, Result result);
  void note_replacement(const Result& before, const Result& now);
  void note_interruption(bool can_resume);

  /// Call this only after all results have been added.
  std::vector<Result> results() const;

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
