// Reading text as people save and type it.
#pragma once

#include <ticknet/limits.hpp>

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ticknet {

/// A file's bytes. Throws InputError if it cannot be read, and LimitError if it is too large.
std::string read_bytes(const std::string& path, const Limits& limits = {});

/// For a path that does not exist: a hint if a file differs from it only in letter case, and otherwise nothing.
std::string hint_at_letter_case(const std::string& path);

/// UTF-8 with \n line ends and plain spaces, from UTF-8, UTF-16, UTF-32 or Windows-1252, with or without a byte-order
/// mark. Throws InputError, which names `path`, if the bytes are not text.
std::string decode_text(std::string_view bytes, const std::string& path);

/// Throws InputError at the first line that is in a code page, for the formats that allow only Unicode.
void require_unicode(std::string_view bytes, const std::string& path);

inline std::string read_text(const std::string& path, const Limits& limits = {}) {
  return decode_text(read_bytes(path, limits), path);
}

/// The text with each byte that is not UTF-8, and each control character but tab and newline, replaced by U+FFFD.
std::string printable(std::string_view bytes);

/// A word for a message: in quotes, printable, and cut if it is very long.
std::string in_quotes(std::string_view word);

std::vector<std::string_view> split_lines(std::string_view text);

/// The words of a line, up to the first that starts with #.
std::vector<std::string_view> split_words(std::string_view line);

std::string lowercase(std::string_view text);

/// "a", "a and b", "a, b and c".
std::string join_words(const std::vector<std::string>& words, std::string_view last_separator = "and");

/// The candidate that `word` is most likely a misspelling of, if any is close.
std::optional<std::string> closest(std::string_view word, const std::vector<std::string>& candidates);

/// "did you mean 'x'?" if a candidate is close, else `otherwise`.
std::string did_you_mean(std::string_view word, const std::vector<std::string>& candidates, std::string otherwise = {});

}  // namespace ticknet
