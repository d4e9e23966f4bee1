#pragma once

#include "grading/course_systems/course_system.hpp"
#include "grading/result.hpp"

#include <string>
#include <vector>

namespace ticknet {

struct RosterEntry {
  /// The submission, or the class's download.
  fs::path path;
  /// The name of its folder among the results.
  std::string name;
  /// Only for a student of a class's download.
  const StudentWork* work = nullptr;
};

/// Names each submission after its file or folder. If two would get the same name, more of their paths is used. A
/// submission that has an `earlier` result keeps that name. A path that is given twice counts once.
std::vector<RosterEntry> make_roster(const std::vector<std::string>& paths, const std::vector<Result>& earlier);

/// Names each student's work NAME_ID, and sorts by that.
std::vector<RosterEntry> make_class_roster(const fs::path& download, const std::vector<StudentWork>& students);

}  // namespace ticknet
