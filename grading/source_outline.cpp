#include "grading/source_outline.hpp"

#include "runner/cpp_tokens.hpp"
#include "support/files.hpp"

#include <ticknet/text.hpp>

#include <utility>

namespace ticknet {

SourceOutline::SourceOutline(const std::string& bytes) {
  const std::string source = source_text(bytes);
  const std::vector<CppToken> tokens = cpp_tokens(source);
  const auto text = [&](std::size_t at) { return at < tokens.size() ? tokens[at].text : ""; };
  std::string code;
  std::string open_class;
  std::size_t class_start = 0;  // a place in `code`
  int class_depth = 0;
  for (std::size_t at = 0; at < tokens.size(); ++at) {
    code.append(text(at)).append(" ");
    if (tokens[at].kind == CppToken::Kind::header_name) {
      const std::string_view name = text(at).substr(text(at).find_last_of("/\\<\"", text(at).size() - 2) + 1);
      included.insert(lowercase(name.substr(0, name.size() - 1)));
    } else if (text(at) == "TICKNET_ALGORITHM" && text(at + 1) == "(") {
      std::size_t name = at + 2;
      while (text(name) == "::" || text(name + 1) == "::") ++name;
      registered.emplace(text(name));
    } else if (open_class.empty() && (text(at) == "class" || text(at) == "struct")) {
      if (text(at + 2) == ":" || text(at + 2) == "final") open_class = text(at + 1);
      class_start = code.size();
    } else if (!open_class.empty() && (text(at) == "{" || text(at) == "}")) {
      class_depth += text(at) == "{" ? 1 : -1;
      if (class_depth == 0)
        defined.emplace(std::exchange(open_class, {}), ticknet::fingerprint(code.substr(class_start)));
    } else if (text(at) == "int" && text(at + 1) == "main" && text(at + 2) == "(") {
      has_main = true;
    }
  }
  fingerprint = ticknet::fingerprint(code);
  is_empty = tokens.empty();
}

}  // namespace ticknet
