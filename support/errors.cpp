#include <ticknet/errors.hpp>

#include <ticknet/text.hpp>

#include <fmt/format.h>

#include <algorithm>

namespace ticknet {

std::string to_string(const Diagnostic& diagnostic) {
  constexpr std::size_t longest_excerpt = 200;
  std::string text = diagnostic.file.empty() ? "ticknet" : diagnostic.file;
  if (diagnostic.line > 0) text += fmt::format(":{}", diagnostic.line);
  text += fmt::format(": {}: {}\n", diagnostic.severity == Diagnostic::Severity::error ? "error" : "warning",
                      diagnostic.message);
  if (!diagnostic.excerpt.empty()) {
    text += fmt::format("{:>5} | {}{}\n", diagnostic.line, printable(diagnostic.excerpt.substr(0, longest_excerpt)),
                        diagnostic.excerpt.size() > longest_excerpt ? "..." : "");
  }
  if (!diagnostic.hint.empty()) text += fmt::format("  hint: {}\n", diagnostic.hint);
  return text;
}

std::string to_string(const Diagnostics& diagnostics) {
  std::string text;
  for (const Diagnostic& diagnostic : diagnostics) text += to_string(diagnostic);
  return text;
}

bool has_errors(const Diagnostics& diagnostics) {
  return std::any_of(diagnostics.begin(), diagnostics.end(),
                     [](const Diagnostic& each) { return each.severity == Diagnostic::Severity::error; });
}

}  // namespace ticknet
