#pragma once

namespace ticknet::exit_code {

inline constexpr int success = 0;
/// An expectation, a comparison or a grade.
inline constexpr int fell_short = 1;
inline constexpr int bad_input = 2;
inline constexpr int algorithm_failed = 3;
inline constexpr int limit_reached = 4;

}  // namespace ticknet::exit_code
