#pragma once

#include <ticknet/text.hpp>

#include <charconv>
#include <cstdint>
#include <string>
#include <string_view>

namespace ticknet {

/// The text up to its first newline.
inline std::string first_line(std::string_view text) { return std::string(text.substr(0, text.find('\n'))); }

inline void replace_all(std::string& text, const std::string& part, std::string_view replacement = {}) {
  std::string kept;
  std::size_t from = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, from)) {
    kept.append(text, from, at - from).append(replacement);
    from = at + part.size();
  }
  text = kept + text.substr(from);
}

/// Like join_words, but a long list ends as in "a, b, c, d, e and 7 more".
inline std::string first_few_words(std::vector<std::string> words) {
  constexpr std::size_t most = 5;
  if (words.size() > most) {
    words[most] = std::to_string(words.size() - most) + " more";
    words.resize(most + 1);
  }
  return join_words(words);
}

/// The whole number that the text starts with, or 0.
inline std::int64_t leading_number(std::string_view text) {
  std::int64_t number = 0;
  std::from_chars(text.data(), text.data() + text.size(), number);
  return number;
}

}  // namespace ticknet
