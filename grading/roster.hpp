#pragma once

#include "grading/result.hpp"

#include <string>
#include <vector>

namespace ticknet {

struct RosterEntry {
  fs::path path;
  /// The name of its folder among the results.
  std::string name;
};

/// Names each submission after its file or folder. If two would get the same name, more of their paths is used. A
/// submission that has an `earlier` result keeps that name. A path that is given twice counts once.
std::vector<RosterEntry> make_roster(const std::vector<std::string>& paths, const std::vector<Result>& earlier);

}  // namespace ticknet
