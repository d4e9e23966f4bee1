#pragma once

#include <fmt/format.h>

#include <cmath>
#include <string>
#include <string_view>

namespace ticknet {

/// Makes a user's text into one CSV field, with quotes if they are needed. If a spreadsheet would read the text as a
/// formula, an apostrophe is put before it.
inline std::string csv_text(std::string_view text) {
  const std::size_t first = text.find_first_not_of(' ');
  const bool formula =
      first != std::string_view::npos && std::string_view("=+-@\t\r").find(text[first]) != std::string_view::npos;
  std::string field = formula ? "'" : "";
  for (const char c : text) field.append(c == '"' ? 2 : 1, c);
  return text.find_first_of("\",;\t\r\n") == std::string_view::npos ? field : '"' + field + '"';
}

/// Prints nine significant digits. That is enough for any measurement, and it hides the rounding errors of doubles.
inline std::string csv_number(double value) {
  if (value == 0) return "0";
  return std::abs(value) >= 1e9 && std::abs(value) < 1e18 ? fmt::format("{:.0f}", value) : fmt::format("{:.9g}", value);
}

}  // namespace ticknet
