// Times and rates as scenarios write them. The parsers report errors as those of numbers.hpp do.
#pragma once

#include <ticknet/numbers.hpp>
#include <ticknet/time.hpp>

#include <cstdint>
#include <string>
#include <string_view>

namespace ticknet {

/// Reads a time such as 1.5s. A number without a unit is milliseconds. The result is never negative.
Time parse_time(std::string_view word, std::string_view what);
/// Reads a rate such as 10Mbps or 16MiB/s, and returns bits per second. The result is always positive.
std::int64_t parse_rate(std::string_view word, std::string_view what);

/// The shortest exact text with a unit, such as "1.5s" or "10Mbps".
std::string spell_time(Time time);
std::string spell_rate(std::int64_t bits_per_second);

}  // namespace ticknet
