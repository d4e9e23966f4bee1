#include <ticknet/units.hpp>

#include <ticknet/errors.hpp>
#include <ticknet/text.hpp>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <span>

namespace ticknet {
namespace {

struct Unit {
  std::string_view name;
  std::int64_t scale;
};

constexpr std::int64_t kilo = 1000;
constexpr std::int64_t mega = kilo * kilo;
constexpr std::int64_t giga = kilo * mega;
constexpr std::int64_t kibi = 1024;
constexpr std::int64_t mebi = kibi * kibi;
constexpr std::int64_t gibi = kibi * mebi;

// In each table the first unit is that of a bare number.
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
constexpr auto size_units = std::to_array<Unit>(
    {{"B", 1}, {"kB", kilo}, {"MB", mega}, {"GB", giga}, {"KiB", kibi}, {"MiB", mebi}, {"GiB", gibi}});

constexpr std::int64_t largest_amount = 4'000'000'000'000'000'000;

// Letter case does not matter, except that among mixed case a B is bytes and a b is bits.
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

struct Measure {
  std::string_view kind;
  std::span<const Unit> units;
  std::string_view hint;
  std::int64_t largest;
};

std::int64_t parse_amount(std::string_view word, std::string_view what, const Measure& measure) {
  const std::size_t length = number_length(word);
  const Unit* unit = length == word.size() ? measure.units.data() : find_unit(measure.units, word.substr(length));
  if (length == 0 || unit == nullptr) malformed(word, what, measure.kind, std::string(measure.hint));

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
  if (amount > static_cast<long double>(measure.largest)) out_of_range(word, what, "that is far too large");
  return std::llround(amount);
}

std::string spell(std::int64_t amount, std::initializer_list<Unit> largest_first) {
  for (const Unit& unit : largest_first) {
    if (amount < unit.scale) continue;
    if (amount % unit.scale == 0) return fmt::format("{}{}", amount / unit.scale, unit.name);
    if (unit.scale % kilo == 0 && amount % (unit.scale / kilo) == 0 && amount / unit.scale < mega) {
      return fmt::format("{}{}", static_cast<double>(amount) / static_cast<double>(unit.scale), unit.name);
    }
  }
  return std::to_string(amount);
}

}  // namespace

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
  // 0,15 can only be a decimal comma, but 1,500 could be a thousand times more.
  if (const std::size_t comma = number.find(','); comma != std::string::npos) {
    if (number.size() - comma != 4 || number.starts_with("0,")) number[comma] = '.';
  }
  if (number.empty() || number_length(number) != number.size()) malformed(word, what, "a number", "such as 0.15");
  // Shifting the exponent gives the very double that 0.0007 is; dividing 0.07 by 100 does not.
  const bool shift = percent && number.find_first_of("eE") == std::string::npos;
  double value = 0;
  if (!convert(shift ? number + "e-2" : number, value)) out_of_range(word, what);
  return (percent && !shift ? value / 100 : value) + 0.0;  // adding zero turns -0 into 0
}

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

std::int64_t parse_size(std::string_view word, std::string_view what) {
  const std::int64_t size = parse_amount(
      word, what,
      {"a size", size_units, "write bytes (1024) or add a unit (1KiB): B, kB, MB, GB, KiB, MiB, GiB", largest_amount});
  if (size < 0) throw ValueError(fmt::format("a size cannot be negative: {} is {}", what, word));
  return size;
}

std::string spell_time(Time time) { return spell(time.ns(), {{"s", giga}, {"ms", mega}, {"us", kilo}, {"ns", 1}}); }

std::string spell_rate(std::int64_t bits_per_second) {
  return spell(bits_per_second, {{"Gbps", giga}, {"Mbps", mega}, {"kbps", kilo}, {"bps", 1}});
}

std::string spell_size(std::int64_t bytes) {
  return spell(bytes, {{"GiB", gibi}, {"MiB", mebi}, {"KiB", kibi}, {"B", 1}});
}

}  // namespace ticknet
