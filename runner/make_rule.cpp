#include "runner/make_rule.hpp"

#include <utility>

namespace ticknet {

// In a make rule, a backslash escapes a space or joins two lines.
std::vector<fs::path> prerequisites(std::string_view rule) {
  std::vector<fs::path> files;
  std::string name;
  for (std::size_t at = rule.find(": ") + 1; at < rule.size(); ++at) {
    const char next = at + 1 < rule.size() ? rule[at + 1] : '\0';
    if ((rule[at] == '\\' && (next == ' ' || next == '#')) || (rule[at] == '$' && next == '$')) {
      name += rule[++at];
    } else if (rule[at] != ' ' && rule[at] != '\n' && !(rule[at] == '\\' && next == '\n')) {
      name += rule[at];
    } else if (!name.empty()) {
      files.push_back(fs::absolute(std::exchange(name, {})));
    }
  }
  return files;
}

}  // namespace ticknet
