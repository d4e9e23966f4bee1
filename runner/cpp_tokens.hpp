// Splits C++ source into tokens. It expands no macros, so what it finds is a good guess and not a compiler's answer.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ticknet {

struct CppToken {
  enum class Kind {
    word,         ///< a name or a keyword
    header_name,  ///< what follows #include, with its quotes or angle brackets
    other,
  };

  Kind kind = Kind::other;
  /// It points into the source.
  std::string_view text;
  int line = 0;
  /// Whether it is on a line that starts with #.
  bool in_directive = false;
};

/// The tokens of a source, without its comments and without what `#if 0` switches off.
std::vector<CppToken> cpp_tokens(std::string_view source);

/// A source file's bytes as UTF-8. If they are not text, they are returned unchanged.
std::string source_text(const std::string& bytes);

}  // namespace ticknet
