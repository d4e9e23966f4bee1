#pragma once

#include "grading/roster.hpp"

#include <string>
#include <vector>

namespace ticknet {

/// A file in the results folder that lists the submissions whose batch has not finished. Without it, a later and
/// smaller batch would write a grades.csv that looks complete but lacks those submissions.
class UnfinishedList {
 public:
  /// Adds the roster to the folder's list.
  UnfinishedList(const fs::path& out, const std::vector<RosterEntry>& roster);

  /// Removes the roster from the list again. The names in `not_graded` stay on it, and so do those that other batches
  /// left ungraded.
  void finish(const std::vector<std::string>& not_graded) const;

  const std::vector<std::string>& left_by_others() const { return others_; }
  const fs::path& file() const { return file_; }

 private:
  void save(const std::vector<std::string>& names) const;

  fs::path file_;
  std::vector<std::string> others_;
};

}  // namespace ticknet
