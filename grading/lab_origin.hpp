#pragma once

#include "grading/lab.hpp"

#include <set>

namespace ticknet {

/// Facts about the instructor's whole lab. A copy of the lab lacks the starter, the solution or the hidden tests, and
/// so it keeps these facts in a small file.
struct LabOrigin {
  static constexpr const char* file = ".origin.json";

  /// The name of the lab's folder.
  std::string name;
  int tests = 0;
  /// The fingerprints of the files, and of the classes in them. See SourceOutline.
  std::set<std::string> starter{};
  std::set<std::string> solution{};
  /// Whether the lab at hand was made by `ticknet lab start`.
  bool is_student_copy = false;

  /// Throws InputError if the file is damaged.
  static LabOrigin of(const Lab& lab);

  std::string to_json() const;
};

}  // namespace ticknet
