#include "runner/uninitialised_members.hpp"

#include "runner/cpp_tokens.hpp"

#include <ticknet/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <deque>
#include <set>

namespace ticknet {
namespace {

bool is_among(std::string_view text, std::initializer_list<std::string_view> choices) {
  return std::ranges::find(choices, text) != choices.end();
}

bool is_number_type(std::string_view word) {
  const bool has_width = (word.starts_with("int") || word.starts_with("uint")) && word.ends_with("_t");
  return has_width || is_among(word, {"bool", "char", "short", "int", "long", "signed", "unsigned", "float", "double",
                                      "size_t", "NodeId"});
}

class MemberCheck {
 public:
  explicit MemberCheck(const std::vector<fs::path>& files) {
    for (const fs::path& file : files) add_tokens_of(file);
    for (std::size_t at = 0; at < tokens_.size(); ++at) note_function(at);
  }

  Diagnostics run() && {
    for (std::size_t at = 0; at < tokens_.size(); ++at) {
      const bool starts_class = is_among(text(at), {"class", "struct"}) && is_among(text(at + 2), {"{", ":", "final"});
      if (starts_class && functions_.contains(text(at + 1))) check_class(at + 1);
    }
    return std::move(warnings_);
  }

 private:
  struct Token : CppToken {
    const fs::path* file;
    std::size_t end;  // the place after it, or after the matching bracket if it opens one
  };

  using Names = std::set<std::string_view>;

  std::string_view text(std::size_t at) const { return at < tokens_.size() ? tokens_[at].text : ""; }
  bool is_word(std::size_t at) const { return at < tokens_.size() && tokens_[at].kind == CppToken::Kind::word; }

  void add_tokens_of(const fs::path& file) {
    std::vector<std::size_t> open;
    for (const CppToken& token : cpp_tokens(texts_.emplace_back(source_text(read_bytes(file))))) {
      if (token.in_directive) continue;
      if (is_among(token.text, {"(", "{", "["})) open.push_back(tokens_.size());
      tokens_.push_back({token, &file, tokens_.size() + 1});
      if (!is_among(token.text, {")", "}", "]"}) || open.empty()) continue;
      tokens_[open.back()].end = tokens_.size();
      open.pop_back();
    }
  }

  // A function is noted from the end of its parameters to the end of its body, which includes an initialiser list.
  void note_function(std::size_t name) {
    if (!is_word(name) || text(name + 1) != "(" || (name > 0 && text(name - 1) == "~")) return;
    if (is_among(text(name), {"if", "for", "while", "switch", "catch"})) return;
    const std::size_t start = tokens_[name + 1].end;
    std::size_t at = start;
    while (is_among(text(at), {"const", "override", "final", "noexcept"})) ++at;
    if (text(at) == ":") {
      const auto starts_body = [&] { return text(at) == "{" && is_among(text(at - 1), {")", "}"}); };
      while (at < tokens_.size() && text(at) != ";" && !starts_body()) at = tokens_[at].end;
    }
    if (text(at) == "{") functions_[text(name)].emplace_back(start, tokens_[at].end);
  }

  // Adds the names that this function, or one that it calls, may give a value.
  void add_names_set_by(std::string_view function, Names& names, Names& visited) const {
    const auto found = functions_.find(function);
    if (found == functions_.end() || !visited.insert(function).second) return;
    for (const auto& [start, end] : found->second) {
      for (std::size_t at = start; at < end; ++at) {
        const bool is_first_argument = text(at - 1) == "(" && text(at + 1) == ",";  // as in memset(table_, ...)
        if (is_among(text(at + 1), {"=", "(", "{", "["}) || text(at - 1) == "&" || is_first_argument)
          names.insert(text(at));
        if (text(at + 1) == "(") add_names_set_by(text(at), names, visited);
      }
    }
  }

  void check_class(std::size_t name) {
    Names set;
    Names visited;
    for (const std::string_view function : {text(name), std::string_view("initialise")})
      add_names_set_by(function, set, visited);
    std::size_t body = name;
    while (body < tokens_.size() && text(body) != "{") ++body;
    if (body == tokens_.size()) return;
    for (std::size_t at = body + 1; at < tokens_[body].end; at = tokens_[at].end) {
      if (!is_among(text(at - 1), {"{", "}", ";", ":"})) continue;
      for (const std::size_t member : members_without_value(at)) {
        if (!set.contains(text(member))) warn(member, text(name));
      }
    }
  }

  // If a declaration such as `int a, b = 1, c[4];` or `Route* best;` starts here, the places of a, c and best.
  std::vector<std::size_t> members_without_value(std::size_t at) const {
    if (text(at) == "mutable") ++at;
    if (text(at + 1) == "::") at += 2;
    const bool is_number = is_number_type(text(at));
    if (!is_word(at++) || (!is_number && text(at) != "*")) return {};
    while (is_number_type(text(at))) ++at;
    std::vector<std::size_t> members;
    for (;; ++at) {
      while (text(at) == "*") ++at;
      const std::size_t name = at++;
      if (!is_word(name) || text(name) == "operator" || text(at) == "(") return {};
      while (text(at) == "[") at = tokens_[at].end;
      if (is_among(text(at), {",", ";"})) members.push_back(name);
      while (!is_among(text(at), {",", ";", ""})) at = tokens_[at].end;
      if (text(at) != ",") return members;
    }
  }

  void warn(std::size_t member, std::string_view class_name) {
    const Token& token = tokens_[member];
    warnings_.push_back(
        {Diagnostic::Severity::warning,
         *token.file,
         token.line,
         fmt::format("the member '{}' is uninitialised: the constructor of {} gives it no value", token.text,
                     class_name),
         fmt::format("ticknet starts it at zero, but C++ does not. Give it a value here, as in: {}{{}}", token.text),
         {}});
  }

  std::deque<std::string> texts_;
  std::vector<Token> tokens_;
  std::map<std::string_view, std::vector<std::pair<std::size_t, std::size_t>>> functions_;
  Diagnostics warnings_;
};

}  // namespace

Diagnostics uninitialised_members(const std::vector<fs::path>& files) { return MemberCheck(files).run(); }

}  // namespace ticknet
