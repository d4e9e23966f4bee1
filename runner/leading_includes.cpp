#include "runner/leading_includes.hpp"

#include <algorithm>
#include <array>
#include <optional>

namespace ticknet {
namespace {

bool is_lower_case_word(std::string_view text) {
  return !text.empty() && text.find_first_not_of("abcdefghijklmnopqrstuvwxyz_") == std::string_view::npos;
}

// The source is untrusted, and headers are precompiled outside the sandbox. So a name must not be a path of its own.
bool is_library_header(std::string_view name) {
  constexpr std::array c_headers{"assert.h", "ctype.h",  "float.h",  "limits.h", "math.h",   "stddef.h",     "stdint.h",
                                 "stdio.h",  "stdlib.h", "string.h", "time.h",   "unistd.h", "bits/stdc++.h"};
  const auto is_word_between = [&](std::string_view prefix, std::string_view suffix) {
    return name.starts_with(prefix) && name.ends_with(suffix) &&
           is_lower_case_word(name.substr(prefix.size(), name.size() - prefix.size() - suffix.size()));
  };
  return is_lower_case_word(name) || is_word_between("fmt/", ".h") || is_word_between("ticknet/", ".hpp") ||
         std::ranges::find(c_headers, name) != c_headers.end();
}

// The functions below remove what they have read from the front of `text`.
bool skip_prefix(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

void skip_until(std::string_view& text, std::string_view end) {
  text.remove_prefix(std::min(text.find(end), text.size()));
}

// Stops at the end of the line.
void skip_spaces_and_comments(std::string_view& text) {
  while (true) {
    if (skip_prefix(text, "//")) {
      skip_until(text, "\n");
    } else if (skip_prefix(text, "/*")) {
      skip_until(text, "*/");
      skip_prefix(text, "*/");
    } else if (!skip_prefix(text, " ") && !skip_prefix(text, "\t") && !skip_prefix(text, "\r")) {
      return;
    }
  }
}

std::optional<std::string_view> read_include(std::string_view& text) {
  for (const std::string_view token : {"#", "include", "<"}) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t"), text.size()));
    if (!skip_prefix(text, token)) return std::nullopt;
  }
  const std::string_view header = text.substr(0, text.find('>'));
  text.remove_prefix(header.size());
  return skip_prefix(text, ">") ? std::optional(header) : std::nullopt;
}

// For the compiler, a backslash at the end of a line joins two lines, and a lone carriage return ends a line.
// Either would make its comments end somewhere else than ours.
bool has_unusual_line_ends(std::string_view text) {
  for (std::size_t at = 0; at + 1 < text.size(); ++at) {
    if (text[at] == '\r' && text[at + 1] != '\n') return true;
    if (text[at] != '\\') continue;
    const std::size_t next = text.find_first_not_of(" \t\r\f\v", at + 1);
    if (next != std::string_view::npos && text[next] == '\n') return true;
  }
  return false;
}

}  // namespace

std::vector<Include> leading_includes(std::string_view source) {
  constexpr std::size_t most_includes = 40;
  std::vector<Include> includes;
  std::string_view rest = source;
  skip_prefix(rest, "\xEF\xBB\xBF");  // the byte order mark of UTF-8
  do {
    skip_spaces_and_comments(rest);
    if (!rest.starts_with('#')) continue;
    const auto header = read_include(rest);
    if (!header || !is_library_header(*header)) return {};
    const std::string_view so_far = source.substr(0, source.size() - rest.size());
    includes.push_back({std::string(*header), 1 + static_cast<int>(std::ranges::count(so_far, '\n'))});
    if (*header == "ticknet/ticknet.hpp") return has_unusual_line_ends(so_far) ? std::vector<Include>() : includes;
    skip_spaces_and_comments(rest);
  } while (includes.size() < most_includes && skip_prefix(rest, "\n"));
  return {};
}

}  // namespace ticknet
