// Numbers as scenarios write them. Each parser takes `what`, such as "the rate", for the ValueError it throws.
#pragma once

#include <ticknet/time.hpp>

#include <cstdint>
#include <string>
#include <string_view>

namespace ticknet {

std::int64_t parse_integer(std::string_view word, std::string_view what);
/// A whole number from `low` to `high`.
std::int64_t parse_integer(std::string_view word, std::string_view what, std::int64_t low, std::int64_t high);
/// 0.15, 15% or 0,15.
double parse_real(std::string_view word, std::string_view what);
/// 1.5s; a bare number is milliseconds. Never negative.
Time parse_time(std::string_view word, std::string_view what);
/// 10Mbps or 16MiB/s, as bit/s. Always positive.
std::int64_t parse_rate(std::string_view word, std::string_view what);
/// 64KiB, as bytes. Never negative.
std::int64_t parse_size(std::string_view word, std::string_view what);

/// The shortest exact spelling with a unit: "1.5s", "10Mbps", "64KiB".
std::string spell_time(Time time);
std::string spell_rate(std::int64_t bits_per_second);
std::string spell_size(std::int64_t bytes);

}  // namespace ticknet
