#pragma once

#include "grading/result.hpp"

#include <string>
#include <vector>

namespace ticknet {

struct RosterEntry {
  fs::path path;
  /// Its folder among the results.
  std::string name;
};

/// Names each submission after its file or folder, with as much of the path as it takes to tell it from the others
/// and from the `earlier` results, whose submissions keep their names. A path given twice counts once.
std::vector<RosterEntry> make_roster(const std::vector<std::string>& paths, const std::vector<Result>& earlier);

}  // namespace ticknet
