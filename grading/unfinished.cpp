#include "grading/unfinished.hpp"

#include <ticknet/text.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

namespace ticknet {
namespace {

// The list has a line for each result's name. Unlike a path, the name does not depend on the current folder.
std::string line_for(const std::string& name) {
  std::string line = printable(name);
  std::replace(line.begin(), line.end(), '\n', ' ');
  return line;
}

}  // namespace

UnfinishedList::UnfinishedList(const fs::path& out, const std::vector<RosterEntry>& roster)
    : file_(out / ".unfinished") {
  std::set<std::string> own;
  for (const RosterEntry& entry : roster) own.insert(line_for(entry.name));
  const std::string earlier = fs::exists(file_) ? read_bytes(file_) : "";
  for (const std::string_view line : split_lines(earlier)) {
    if (!own.contains(std::string(line)) && !fs::exists(out / line / "results.json")) others_.emplace_back(line);
  }
  std::vector<std::string> all = others_;
  all.insert(all.end(), own.begin(), own.end());
  save(all);
}

void UnfinishedList::finish(const std::vector<std::string>& not_graded) const {
  std::vector<std::string> left = others_;
  for (const std::string& name : not_graded) left.push_back(line_for(name));
  save(left);
}

void UnfinishedList::save(const std::vector<std::string>& names) const {
  if (names.empty()) {
    fs::remove(file_);
  } else {
    write_file(file_, fmt::format("{}\n", fmt::join(names, "\n")));
  }
}

}  // namespace ticknet
