#pragma once

#include <cstdint>
#include <limits>

namespace ticknet::detail {

// The generator that the Java specification gives for java.util.Random.
class JavaRandom {
 public:
  explicit JavaRandom(std::uint64_t seed) : state_((seed ^ multiplier) & mask) {}

  // nextInt(bound), for a bound that is not a power of two.
  int below(int bound) {
    for (;;) {
      state_ = (state_ * multiplier + 11) & mask;
      const auto drawn = static_cast<std::int64_t>(state_ >> 17U);
      const std::int64_t value = drawn % bound;
      if (drawn - value + bound - 1 <= std::numeric_limits<std::int32_t>::max()) return static_cast<int>(value);
    }
  }

 private:
  static constexpr std::uint64_t multiplier = 0x5DEECE66D;
  static constexpr std::uint64_t mask = (std::uint64_t{1} << 48U) - 1;

  std::uint64_t state_;
};

}  // namespace ticknet::detail
