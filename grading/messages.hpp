// Makes what a compiler or a run printed fit for a student's feedback.
#pragma once

#include <string>
#include <string_view>

namespace ticknet {

/// Why a test failed.
struct FailureText {
  /// Whole lines. Empty if there is no problem.
  std::string text{};
  /// If a program reported an error, the one line of `text` that states it. It goes into grades.csv.
  std::string error{};
};

/// The first `head` and the last `tail` lines of a text that may be megabytes long.
std::string abridged(std::string_view text, std::size_t head, std::size_t tail);

}  // namespace ticknet
