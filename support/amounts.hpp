// An amount is a number with a unit, such as 1.5s or 64KiB.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>

namespace ticknet {

inline constexpr std::int64_t kilo = 1000;
inline constexpr std::int64_t mega = kilo * kilo;
inline constexpr std::int64_t giga = kilo * mega;
inline constexpr std::int64_t kibi = 1024;
inline constexpr std::int64_t mebi = kibi * kibi;
inline constexpr std::int64_t gibi = kibi * mebi;
inline constexpr std::int64_t largest_amount = 4'000'000'000'000'000'000;

struct Unit {
  std::string_view name;
  /// How many of the smallest unit this unit is.
  std::int64_t scale;
};

/// What an amount measures: time or size, for example.
struct Dimension {
  /// For messages: "a time".
  std::string_view kind;
  /// A number without a unit has the first unit.
  std::span<const Unit> units;
  std::string_view hint;
  std::int64_t largest;
};

/// The amount in the smallest unit, or -1 if it is negative. Throws ValueError.
std::int64_t parse_amount(std::string_view word, std::string_view what, const Dimension& dimension);

/// The amount in the largest unit that shows it exactly.
std::string format_amount(std::int64_t amount, std::initializer_list<Unit> largest_first);

}  // namespace ticknet
