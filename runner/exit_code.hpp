#pragma once

#include <ticknet/failure.hpp>

namespace ticknet::exit_code {

inline constexpr int success = 0;
/// An expectation was false, a comparison found a difference, or a grade was below full marks.
inline constexpr int check_failed = 1;
inline constexpr int bad_input = 2;
inline constexpr int algorithm_failed = 3;
inline constexpr int limit_reached = 4;

constexpr int of_check(bool passed) { return passed ? success : check_failed; }

constexpr int of(Failure::Kind kind) {
  if (kind == Failure::Kind::limit || kind == Failure::Kind::out_of_time) return limit_reached;
  return kind == Failure::Kind::algorithm ? algorithm_failed : bad_input;
}

}  // namespace ticknet::exit_code
