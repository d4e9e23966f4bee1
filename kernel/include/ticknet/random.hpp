#pragma once

#include <ticknet/time.hpp>

#include <cmath>
#include <cstdint>
#include <initializer_list>
#include <stdexcept>

namespace ticknet {

/// Random numbers that are the same in every run with the same --seed. An algorithm gets its own from random().
/// Use these and not <random>, whose distributions give different numbers with different standard libraries.
class Random {
 public:
  /// The keys, such as a seed and a node id, select the stream. The same keys always give the same numbers.
  explicit Random(std::initializer_list<std::uint64_t> keys) {
    for (const std::uint64_t key : keys) state_ = bits() ^ key;
    state_ = bits();
  }

  /// 64 random bits (the generator is SplitMix64).
  std::uint64_t bits() {
    state_ += 0x9e3779b97f4a7c15U;
    std::uint64_t mixed = (state_ ^ (state_ >> 30U)) * 0xbf58476d1ce4e5b9U;
    mixed = (mixed ^ (mixed >> 27U)) * 0x94d049bb133111ebU;
    return mixed ^ (mixed >> 31U);
  }

  /// A whole number from `low` to `high`, both included.
  std::int64_t integer(std::int64_t low, std::int64_t high) {
    if (low > high) throw std::invalid_argument(fmt::format("random(): no number lies from {} to {}", low, high));
    const std::uint64_t count = static_cast<std::uint64_t>(high) - static_cast<std::uint64_t>(low) + 1;
    std::uint64_t drawn = bits();
    if (count == 0) return static_cast<std::int64_t>(drawn);
    while (drawn < -count % count) drawn = bits();  // rejection sampling, to avoid modulo bias
    return static_cast<std::int64_t>(static_cast<std::uint64_t>(low) + drawn % count);
  }

  /// One of 0, 1, ..., count - 1. For example, an index into a vector.
  template <std::integral Count>
  Count below(Count count) {
    return static_cast<Count>(integer(0, static_cast<std::int64_t>(count) - 1));
  }

  /// A real number from 0 up to, but not including, 1.
  double uniform() { return static_cast<double>(bits() >> 11U) * 0x1p-53; }
  double uniform(double low, double high) { return low + (high - low) * uniform(); }

  /// True with this probability.
  bool chance(double probability) { return uniform() < probability; }

  /// The exponential distribution: the time between the events of a Poisson process.
  double exponential(double mean) { return -mean * std::log(1 - uniform()); }
  Time exponential(Time mean) { return mean * exponential(1.0); }

  /// The normal (Gaussian) distribution.
  double normal(double mean, double deviation) {
    const double radius = std::sqrt(exponential(2.0));
    return mean + deviation * radius * std::cos(6.283185307179586 * uniform());
  }

  /// The Pareto distribution. The result is at least `minimum`. A smaller `shape` gives a heavier tail.
  double pareto(double minimum, double shape) { return minimum / std::pow(1 - uniform(), 1 / shape); }

 private:
  std::uint64_t state_ = 0;
};

}  // namespace ticknet
