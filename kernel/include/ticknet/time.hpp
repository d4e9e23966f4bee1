#pragma once

#include <fmt/format.h>

#include <chrono>
#include <compare>
#include <concepts>
#include <cstdint>
#include <iosfwd>
#include <string>
#include <type_traits>

namespace ticknet {

using namespace std::chrono_literals;  // 50ms, 1s, 1.5s

namespace detail {
template <class T>
concept Number = std::is_arithmetic_v<T>;

// Not constexpr, so `return 1000;` for a time is a compile error. The error message shows this function's name.
inline void a_time_needs_a_unit_such_as_1000ms() {}
}  // namespace detail

/// A point in simulated time, or a duration. It counts nanoseconds.
///
///     Time period = 250ms;
///     Time deadline = now + 2 * period;
///     Time from_a_number = 1ms * count;
class Time {
 public:
  /// Zero.
  constexpr Time() = default;

  /// A plain 0 is a time too. Any other number needs a unit.
  consteval Time(int zero) {
    if (zero != 0) detail::a_time_needs_a_unit_such_as_1000ms();
  }

  /// From any std::chrono duration, to the nearest nanosecond.
  template <class Rep, class Period>
  constexpr Time(std::chrono::duration<Rep, Period> duration) {
    if constexpr (std::is_integral_v<Rep> && std::nano::den % Period::den == 0) {
      ns_ = std::chrono::duration_cast<std::chrono::nanoseconds>(duration).count();
    } else {
      ns_ = nearest(std::chrono::duration<double, std::nano>(duration).count());
    }
  }

  static constexpr Time from_ns(std::int64_t ns) { return std::chrono::nanoseconds(ns); }

  /// 100 years: later than the end of any run. Adding another time to it does not overflow.
  static constexpr Time max() { return from_ns(max_ns); }

  /// Whole milliseconds; the rest is cut off.
  constexpr std::int64_t ms() const { return ns_ / 1'000'000; }
  /// Nanoseconds, exactly.
  constexpr std::int64_t ns() const { return ns_; }
  /// Seconds, with their fraction.
  constexpr double seconds() const { return static_cast<double>(ns_) / 1e9; }

  friend constexpr bool operator==(Time a, Time b) { return a.ns_ == b.ns_; }
  friend constexpr std::strong_ordering operator<=>(Time a, Time b) { return a.ns_ <=> b.ns_; }

  friend constexpr Time operator+(Time a, Time b) { return from_ns(a.ns_ + b.ns_); }
  friend constexpr Time operator-(Time a, Time b) { return from_ns(a.ns_ - b.ns_); }
  friend constexpr Time operator%(Time a, Time b) { return from_ns(a.ns_ % b.ns_); }
  constexpr Time operator-() const { return from_ns(-ns_); }

  /// How many times `b` fits in `a`, with the fraction.
  friend constexpr double operator/(Time a, Time b) { return static_cast<double>(a.ns_) / static_cast<double>(b.ns_); }

  template <detail::Number N>
  friend constexpr Time operator*(Time time, N factor) {
    if constexpr (std::is_integral_v<N>) {
      return from_ns(time.ns_ * static_cast<std::int64_t>(factor));
    } else {
      return from_ns(nearest(static_cast<double>(time.ns_) * static_cast<double>(factor)));
    }
  }
  template <detail::Number N>
  friend constexpr Time operator*(N factor, Time time) {
    return time * factor;
  }
  template <detail::Number N>
  friend constexpr Time operator/(Time time, N divisor) {
    if constexpr (std::is_integral_v<N>) {
      return from_ns(time.ns_ / static_cast<std::int64_t>(divisor));
    } else {
      return from_ns(nearest(static_cast<double>(time.ns_) / static_cast<double>(divisor)));
    }
  }

  constexpr Time& operator+=(Time other) { return *this = *this + other; }
  constexpr Time& operator-=(Time other) { return *this = *this - other; }
  constexpr Time& operator*=(detail::Number auto factor) { return *this = *this * factor; }
  constexpr Time& operator/=(detail::Number auto divisor) { return *this = *this / divisor; }

 private:
  static constexpr std::int64_t max_ns = 100LL * 365 * 24 * 3600 * 1'000'000'000;

  static constexpr std::int64_t nearest(double ns) {
    constexpr auto bound = static_cast<double>(max_ns);
    if (ns > -bound && ns < bound) return static_cast<std::int64_t>(ns < 0 ? ns - 0.5 : ns + 0.5);
    return ns < 0 ? -max_ns : max_ns;
  }

  std::int64_t ns_ = 0;
};

/// The absolute value.
constexpr Time abs(Time time) { return time < 0 ? -time : time; }

namespace detail {
// A template, so that it can be compiled once for all plugins. See detail/prebuilt.hpp.
template <class T>
std::string time_text(T time) {
  const std::int64_t rest = abs(time).ns() % 1'000'000;
  if (rest == 0) return std::to_string(time.ms());
  std::string text = fmt::format("{}{}.{:06}", time < 0 ? "-" : "", abs(time).ms(), rest);
  text.erase(text.find_last_not_of('0') + 1);
  return text;
}
}  // namespace detail

/// Milliseconds: "1500", or "1500.25" when they are not whole. `log("{}", time)` and `std::cout << time` print this.
inline std::string to_string(Time time) { return detail::time_text(time); }

namespace detail {
// Formats a value with its to_string, so that widths such as {:>8} work. Two members are defined outside the class, so
// that they can be compiled once for all plugins.
template <class T>
struct TextFormatter : fmt::formatter<fmt::string_view> {
  template <class Context>
  constexpr auto parse(Context& context) -> decltype(context.begin()) {
    if (std::is_constant_evaluated()) return fmt::formatter<fmt::string_view>::parse(context);
    return parse_at_run_time(context);
  }

  template <class Context>
  auto format(const T& value, Context& context) const -> decltype(context.out());

 private:
  const char* parse_at_run_time(fmt::format_parse_context& context);
};

template <class T>
template <class Context>
auto TextFormatter<T>::format(const T& value, Context& context) const -> decltype(context.out()) {
  return fmt::formatter<fmt::string_view>::format(to_string(value), context);
}

template <class T>
const char* TextFormatter<T>::parse_at_run_time(fmt::format_parse_context& context) {
  return fmt::formatter<fmt::string_view>::parse(context);
}
}  // namespace detail

template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, Time time) {
  return out << to_string(time);
}

}  // namespace ticknet

template <>
struct fmt::formatter<ticknet::Time> : ticknet::detail::TextFormatter<ticknet::Time> {};
