#include "runner/cpp_tokens.hpp"

#include <ticknet/errors.hpp>
#include <ticknet/text.hpp>

#include <algorithm>

namespace ticknet {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

bool is_word_character(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_' || (c & 0x80) != 0;
}

class Tokenizer {
 public:
  explicit Tokenizer(std::string_view source) : rest_(source) {}

  std::vector<CppToken> run() && {
    while (!rest_.empty()) {
      if (rest_.front() == '\n') end_line();
      if (const std::size_t length = blank_length(); length > 0) {
        take(length);
      } else {
        read_token();
      }
    }
    end_line();
    return std::move(tokens_);
  }

 private:
  std::string_view take(std::size_t length) {
    const std::string_view taken = rest_.substr(0, length);
    rest_.remove_prefix(taken.size());
    line_ += static_cast<int>(std::ranges::count(taken, '\n'));
    return taken;
  }

  std::size_t length_through(std::string_view end, std::size_t from) const {
    const std::size_t at = rest_.find(end, from);
    return at == std::string_view::npos ? rest_.size() : at + end.size();
  }

  std::size_t blank_length() const {
    if (rest_.starts_with("//")) return std::min(rest_.find('\n'), rest_.size());
    if (rest_.starts_with("/*")) return length_through("*/", 2);
    if (rest_.starts_with("\\\n")) return 2;
    return static_cast<unsigned char>(rest_.front()) <= ' ' ? 1 : 0;
  }

  // A literal that is not closed ends with its line.
  std::size_t quoted_length(char closing, bool has_escapes) const {
    std::size_t at = 1;
    while (at < rest_.size() && rest_[at] != closing && rest_[at] != '\n')
      at += has_escapes && rest_[at] == '\\' ? 2 : 1;
    return at < rest_.size() && rest_[at] == closing ? at + 1 : at;
  }

  void read_token() {
    using enum CppToken::Kind;
    const char first = rest_.front();
    const bool follows_include = line_tokens_.size() == 2 && line_tokens_[1].text == "include" && is_directive();
    if (follows_include && (first == '"' || first == '<'))
      return add(header_name, quoted_length(first == '<' ? '>' : '"', false));
    if (first == '"' || first == '\'') return add(other, quoted_length(first, true));
    if (rest_.starts_with("R\"")) {
      const std::string_view delimiter = rest_.substr(2, rest_.substr(2, 17).find('('));
      return add(other, length_through(")" + std::string(delimiter.substr(0, 17)) + '"', 2));
    }
    if (!is_word_character(first)) return add(other, rest_.starts_with("::") || rest_.starts_with("==") ? 2 : 1);
    const auto continues = [&](char c) { return is_word_character(c) || (is_digit(first) && c == '\''); };
    add(is_digit(first) ? other : word, std::ranges::find_if_not(rest_, continues) - rest_.begin());
  }

  void add(CppToken::Kind kind, std::size_t length) {
    const int line = line_;
    line_tokens_.push_back({kind, take(length), line});
    line_tokens_.back().in_directive = is_directive();
  }

  bool is_directive() const { return !line_tokens_.empty() && line_tokens_.front().text == "#"; }

  void end_line() {
    const std::string_view directive = is_directive() && line_tokens_.size() > 1 ? line_tokens_[1].text : "";
    if (skipped_depth_ > 0) {
      if (directive.starts_with("if")) ++skipped_depth_;
      if (directive == "endif" || (skipped_depth_ == 1 && directive.starts_with("el"))) --skipped_depth_;
    } else if (directive == "if" && line_tokens_.size() == 3 && line_tokens_[2].text == "0") {
      skipped_depth_ = 1;
    } else {
      tokens_.insert(tokens_.end(), line_tokens_.begin(), line_tokens_.end());
    }
    line_tokens_.clear();
  }

  std::string_view rest_;
  int line_ = 1;
  int skipped_depth_ = 0;  // the number of open #if lines, counted from an `#if 0`
  std::vector<CppToken> line_tokens_;
  std::vector<CppToken> tokens_;
};

}  // namespace

std::vector<CppToken> cpp_tokens(std::string_view source) { return Tokenizer(source).run(); }

std::string source_text(const std::string& bytes) {
  try {
    return decode_text(bytes, "");
  } catch (const InputError&) {
    return bytes;
  }
}

}  // namespace ticknet
