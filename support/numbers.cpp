#include <ticknet/numbers.hpp>

#include "support/amounts.hpp"

#include <ticknet/errors.hpp>
#include <ticknet/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <span>

namespace ticknet {
namespace {

constexpr auto size_units = std::to_array<Unit>(
    {{"B", 1}, {"kB", kilo}, {"MB", mega}, {"GB", giga}, {"KiB", kibi}, {"MiB", mebi}, {"GiB", gibi}});

// Letter case does not matter, with one exception: in a word of mixed case, B means bytes and b means bits.
const Unit* find_unit(std::span<const Unit> units, std::string_view name) {
  const std::string wanted = lowercase(name);
  const bool says_bytes = name.find('B') != std::string_view::npos &&
                          std::any_of(name.begin(), name.end(), [](char c) { return c >= 'a' && c <= 'z'; });
  const Unit* found = nullptr;
  for (const Unit& unit : units) {
    if (lowercase(unit.name) != wanted) continue;
    if (found == nullptr || says_bytes) found = &unit;
  }
  return found;
}

bool is_digit(char c) { return c >= '0' && c <= '9'; }

// The length of the number that starts the word: sign, digits, fraction and exponent.
std::size_t number_length(std::string_view word) {
  std::size_t at = 0;
  const auto skip_sign = [&] { at += at < word.size() && (word[at] == '-' || word[at] == '+') ? 1 : 0; };
  const auto skip_digits = [&] {
    const std::size_t start = at;
    while (at < word.size() && is_digit(word[at])) ++at;
    return at - start;
  };
  skip_sign();
  std::size_t digits = skip_digits();
  if (at < word.size() && word[at] == '.') {
    ++at;
    digits += skip_digits();
  }
  if (digits == 0) return 0;
  const std::size_t mantissa = at;
  if (at == word.size() || (word[at] != 'e' && word[at] != 'E')) return mantissa;
  ++at;
  skip_sign();
  return skip_digits() > 0 ? at : mantissa;
}

[[noreturn]] void out_of_range(std::string_view word, std::string_view what, std::string hint = {}) {
  throw ValueError(fmt::format("{} is out of range: {}", what, in_quotes(word)), std::move(hint));
}

[[noreturn]] void malformed(std::string_view word, std::string_view what, std::string_view kind, std::string hint) {
  if (word.find(',') != std::string_view::npos && number_length(word) > 0) {
    throw ValueError(fmt::format("{} has a comma in it: {}", what, in_quotes(word)),
                     "write a decimal point instead of a decimal comma (1.5), and no thousands separators (1500)");
  }
  if (word.starts_with('$')) hint = "a parameter's value is written ${name}, with the braces";
  throw ValueError(fmt::format("{} must be {}, not {}", what, kind, in_quotes(word)), std::move(hint));
}

template <class Number>
bool convert(std::string_view digits, Number& value) {
  if (digits.starts_with('+')) digits.remove_prefix(1);
  const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return error == std::errc() && end == digits.data() + digits.size();
}

}  // namespace

std::int64_t parse_amount(std::string_view word, std::string_view what, const Dimension& dimension) {
  const std::size_t length = number_length(word);
  const Unit* unit = length == word.size() ? dimension.units.data() : find_unit(dimension.units, word.substr(length));
  if (length == 0 || unit == nullptr) malformed(word, what, dimension.kind, std::string(dimension.hint));

  std::int64_t whole = 0;
  long double number = 0;
  if (convert(word.substr(0, length), whole)) {
    number = static_cast<long double>(whole);
  } else if (double real = 0; convert(word.substr(0, length), real)) {
    number = real;
  } else {
    out_of_range(word, what);
  }
  const long double amount = number * static_cast<long double>(unit->scale);
  if (amount < 0) return -1;
  if (amount > static_cast<long double>(dimension.largest)) out_of_range(word, what, "that is far too large");
  return std::llround(amount);
}

std::string format_amount(std::int64_t amount, std::initializer_list<Unit> largest_first) {
  for (const Unit& unit : largest_first) {
    if (amount < unit.scale) continue;
    if (amount % unit.scale == 0) return fmt::format("{}{}", amount / unit.scale, unit.name);
    if (unit.scale % kilo == 0 && amount % (unit.scale / kilo) == 0 && amount / unit.scale < mega) {
      return fmt::format("{}{}", static_cast<double>(amount) / static_cast<double>(unit.scale), unit.name);
    }
  }
  return std::to_string(amount);
}

std::int64_t parse_integer(std::string_view word, std::string_view what) {
  const bool is_whole =
      !word.empty() && number_length(word) == word.size() && word.find_first_of(".eE") == std::string_view::npos;
  if (!is_whole) malformed(word, what, "a whole number", {});
  std::int64_t value = 0;
  if (!convert(word, value)) out_of_range(word, what);
  return value;
}

std::int64_t parse_integer(std::string_view word, std::string_view what, std::int64_t low, std::int64_t high) {
  const std::int64_t value = parse_integer(word, what);
  if (value < low || value > high) out_of_range(word, what, fmt::format("it must be from {} to {}", low, high));
  return value;
}

double parse_real(std::string_view word, std::string_view what) {
  std::string number(word);
  const bool percent = number.ends_with('%');
  if (percent) number.pop_back();
  // In 0,15 the comma must be a decimal comma. But 1,500 could mean 1.5 or 1500, so it is refused.
  if (const std::size_t comma = number.find(','); comma != std::string::npos) {
    if (number.size() - comma != 4 || number.starts_with("0,")) number[comma] = '.';
  }
  if (number.empty() || number_length(number) != number.size()) malformed(word, what, "a number", "such as 0.15");
  // 0.07e-2 gives exactly the same double as 0.0007, while 0.07 / 100 does not.
  const bool shift = percent && number.find_first_of("eE") == std::string::npos;
  double value = 0;
  if (!convert(shift ? number + "e-2" : number, value)) out_of_range(word, what);
  return (percent && !shift ? value / 100 : value) + 0.0;  // adding zero turns -0 into 0
}

std::int64_t parse_size(std::string_view word, std::string_view what) {
  const std::int64_t size = parse_amount(
      word, what,
      {"a size", size_units, "write bytes (1024) or add a unit (1KiB): B, kB, MB, GB, KiB, MiB, GiB", largest_amount});
  if (size < 0) throw ValueError(fmt::format("a size cannot be negative: {} is {}", what, word));
  return size;
}

std::string spell_size(std::int64_t bytes) {
  return format_amount(bytes, {{"GiB", gibi}, {"MiB", mebi}, {"KiB", kibi}, {"B", 1}});
}

}  // namespace ticknet
