#include "scenario/validation.hpp"

namespace ticknet::detail {

void check_link_values(const LinkSpec& link, Findings& findings) {
  const auto check_fraction = [&](std::string_view what, double value) {
    if (value >= 0 && value <= 1) return;
    findings.error(
        link.line, fmt::format("{} is a fraction from 0 to 1, not {}", what, value),
        value > 1 && value <= 100 ? fmt::format("did you mean {:g} or {}%?", value / 100, value) : "0.15 is 15%");
  };
  const auto check_range = [&](std::string_view what, double value, double low, double high, const char* hint = "") {
    if (value >= low && value <= high) return;
    findings.error(link.line, fmt::format("{} must be from {:g} to {:g}, not {}", what, low, high, value), hint);
  };
  const ExactOptions& exact = link.exact;
  if (link.rate_from(0) <= 0 || link.rate_from(1) <= 0) findings.error(link.line, "the rate must be positive");
  check_fraction("LOSS", link.loss);
  check_range("JITTER", link.jitter, 0, 1000, "it is a fraction: 0.1 is 10%");
  if (exact.buffer && exact.buffer->size < 0) findings.error(link.line, "a buffer cannot be negative");
  if (exact.packets_per_second) check_range("pps", *exact.packets_per_second, 1e-3, 1e9);
  if (exact.burst) {
    for (const double chance : {exact.burst->enter, exact.burst->leave, exact.burst->loss})
      check_fraction("each part of burst", chance);
  }
  if (exact.reordering) {
    check_fraction("the chance of reordering", exact.reordering->probability);
    if (exact.reordering->hold < 0) findings.error(link.line, "a time cannot be negative");
  }
  if (link.rate < 1000 && link.latency >= 9s && link.latency.ms() > link.rate) {
    findings.warning(link.line,
                     fmt::format("{} bit/s with {} ms looks like rate and latency swapped", link.rate, link.latency),
                     "the rate comes first, then the latency");
  }
}

}  // namespace ticknet::detail
