#pragma once

#include "grading/roster.hpp"

#include <string>
#include <vector>

namespace ticknet {

/// The submissions of a results folder whose batch has not ended. Without this record, a later and smaller batch would
/// write a grade sheet that lacks some and looks complete.
class UnfinishedList {
 public:
  /// Adds the roster to the folder's list.
  UnfinishedList(const fs::path& out, const std::vector<RosterEntry>& roster);

  /// Takes the roster off it again. What other batches left ungraded stays.
  void finish() const;

  const std::vector<std::string>& left_by_others() const { return others_; }
  const fs::path& file() const { return file_; }

 private:
  void save(const std::vector<std::string>& names) const;

  fs::path file_;
  std::vector<std::string> others_;
};

}  // namespace ticknet
