#include <ticknet/scenario.hpp>

#include <ticknet/text.hpp>

#include <algorithm>

namespace ticknet {

std::string to_string(Port port) { return fmt::format("{}.{}", port.node, port.iface); }

InputError Scenario::error_at(int line, std::string message, std::string hint) const {
  Diagnostics diagnostics{{Diagnostic::Severity::error, {}, line, std::move(message), std::move(hint), {}}};
  locate(diagnostics);
  return InputError(std::move(diagnostics));
}

void Scenario::locate(Diagnostics& diagnostics) const {
  if (diagnostics.empty()) return;
  const auto lines = text ? split_lines(*text) : std::vector<std::string_view>();
  for (Diagnostic& diagnostic : diagnostics) {
    diagnostic.file = path;
    if (diagnostic.line > 0 && diagnostic.line <= std::ssize(lines)) diagnostic.excerpt = lines[diagnostic.line - 1];
  }
  std::stable_sort(diagnostics.begin(), diagnostics.end(),
                   [](const Diagnostic& a, const Diagnostic& b) { return a.line < b.line; });
}

}  // namespace ticknet
