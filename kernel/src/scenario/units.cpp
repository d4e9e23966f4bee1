#include <ticknet/units.hpp>

#include "support/amounts.hpp"

#include <ticknet/errors.hpp>

#include <array>

namespace ticknet {
namespace {

constexpr auto time_units = std::to_array<Unit>({{"ms", mega},
                                                 {"ns", 1},
                                                 {"us", kilo},
                                                 {"µs", kilo},
                                                 {"μs", kilo},
                                                 {"s", giga},
                                                 {"min", 60 * giga},
                                                 {"h", 3600 * giga}});
constexpr auto rate_units = std::to_array<Unit>({
    {"bps", 1},   {"kbps", kilo},     {"Mbps", mega},     {"Gbps", giga},     {"Tbps", kilo* giga},
    {"bit/s", 1}, {"kbit/s", kilo},   {"Mbit/s", mega},   {"Gbit/s", giga},   {"KiB/s", 8 * kibi},
    {"b/s", 1},   {"kb/s", kilo},     {"Mb/s", mega},     {"Gb/s", giga},     {"MiB/s", 8 * mebi},
    {"B/s", 8},   {"kB/s", 8 * kilo}, {"MB/s", 8 * mega}, {"GB/s", 8 * giga}, {"GiB/s", 8 * gibi},
    {"Bps", 8},   {"kBps", 8 * kilo}, {"MBps", 8 * mega}, {"GBps", 8 * giga},
});

}  // namespace

Time parse_time(std::string_view word, std::string_view what) {
  const std::int64_t ns =
      parse_amount(word, what,
                   {"a time", time_units, "write milliseconds (1500) or add a unit (1.5s): ns, us, ms, s, min, h",
                    Time::max().ns()});
  if (ns < 0) throw ValueError(fmt::format("a time cannot be negative: {} is {}", what, word), "runs start at 0");
  return Time::from_ns(ns);
}

std::int64_t parse_rate(std::string_view word, std::string_view what) {
  const std::int64_t rate =
      parse_amount(word, what,
                   {"a rate", rate_units,
                    "write bit/s (1000000) or add a unit (1Mbps): bps, kbps, Mbps, Gbps, MB/s, MiB/s", largest_amount});
  if (rate <= 0) throw ValueError(fmt::format("{} must be positive, not {}", what, word), "such as 1000000 or 1Mbps");
  return rate;
}

std::string spell_time(Time time) {
  return format_amount(time.ns(), {{"s", giga}, {"ms", mega}, {"us", kilo}, {"ns", 1}});
}

std::string spell_rate(std::int64_t bits_per_second) {
  return format_amount(bits_per_second, {{"Gbps", giga}, {"Mbps", mega}, {"kbps", kilo}, {"bps", 1}});
}

}  // namespace ticknet
