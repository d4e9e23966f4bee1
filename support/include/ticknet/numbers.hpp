// Reads numbers as people write them. A parser throws ValueError for a bad word. Its parameter `what` names the value
// in that error: "the size", for example.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace ticknet {

std::int64_t parse_integer(std::string_view word, std::string_view what);
/// A whole number from `low` to `high`.
std::int64_t parse_integer(std::string_view word, std::string_view what, std::int64_t low, std::int64_t high);
/// Reads 0.15, 15% or 0,15.
double parse_real(std::string_view word, std::string_view what);
/// Reads a size such as 64KiB, and returns bytes. The result is never negative.
std::int64_t parse_size(std::string_view word, std::string_view what);

/// The shortest exact text for a size, such as "64KiB".
std::string spell_size(std::int64_t bytes);

}  // namespace ticknet
