#include "grading/messages.hpp"

#include <ticknet/text.hpp>

namespace ticknet {

std::string abridged(std::string_view text, std::size_t head, std::size_t tail) {
  constexpr std::size_t widest = 400;
  const auto lines = split_lines(text);
  std::string kept;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    if (i < head || i + tail >= lines.size()) {
      kept += printable(lines[i].substr(0, widest)) + (lines[i].size() > widest ? "...\n" : "\n");
    } else if (i == head) {
      kept += "[...]\n";
    }
  }
  return kept;
}

}  // namespace ticknet
