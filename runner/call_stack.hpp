#pragma once

#include "support/files.hpp"

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace ticknet {

/// The innermost calls of a moment.
class CallStack {
 public:
  /// Allocates nothing, so it can run in a signal handler.
  static CallStack here();

  /// The student's own lines among these calls, with the text of the innermost; empty if there are none.
  /// `plugins` were built with symbols.
  std::string source_lines(const std::vector<fs::path>& plugins) const;

 private:
  std::array<std::uintptr_t, 96> addresses_{};
  std::size_t count_ = 0;
};

}  // namespace ticknet
