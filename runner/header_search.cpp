#include "runner/header_search.hpp"

#include "support/regex.hpp"

#include <ticknet/text.hpp>

#include <algorithm>

namespace ticknet {
namespace {

// Empty if there is no such file or folder.
fs::path find_ignoring_case(fs::path folder, const fs::path& name) {
  for (const fs::path& part : name) {
    std::error_code absent;
    fs::path found = fs::exists(folder / part, absent) ? part : fs::path();
    for (fs::directory_iterator entry(folder / ".", absent), end; found != part && entry != end;
         entry.increment(absent)) {
      if (lowercase(entry->path().filename().string()) == lowercase(part.string()))
        found = std::max(found, entry->path().filename());
    }
    if (found.empty()) return {};
    folder /= found;
  }
  return folder.lexically_normal();
}

std::ptrdiff_t common_length(const fs::path& a, const fs::path& b) {
  return std::distance(a.begin(), std::mismatch(a.begin(), a.end(), b.begin(), b.end()).first);
}

}  // namespace

std::vector<fs::path> include_search_path(const Command& compiler, const ProcessOptions& options) {
  const std::string report = run_process(with_arguments(compiler, {"-E", "-v", "-x", "c++", "/dev/null"}), options).err;
  std::vector<fs::path> folders;
  for (const std::string_view line : split_lines(report)) {
    std::error_code not_a_path;
    if (line.starts_with(' ') && fs::is_directory(line.substr(1), not_a_path)) {
      folders.push_back(fs::absolute(line.substr(1)));
    }
  }
  return folders;
}

// This code runs outside the sandbox. So a submission must not make it read a file such as the lab's solution.
bool HeaderSearch::may_read(const fs::path& file) const {
  std::error_code absent;
  return (root_.empty() || lies_in(file.lexically_normal(), root_)) && fs::is_regular_file(file, absent);
}

std::optional<fs::path> HeaderSearch::find_exactly(const std::string& name, const fs::path& includer) const {
  fs::path file = includer.parent_path() / name;
  if (!root_.empty()) file = file.lexically_normal();
  return may_read(file) ? std::optional(file) : std::nullopt;
}

std::optional<fs::path> HeaderSearch::guess(std::string name, const fs::path& includer) {
  std::ranges::replace(name, '\\', '/');
  if (name.starts_with('/')) return std::nullopt;
  for (const char* folder : {".", "include", "../include", "headers", "../headers", "inc", "../inc"}) {
    const fs::path file = find_ignoring_case(includer.parent_path(), fs::path(folder) / name);
    if (may_read(file) && file != includer.lexically_normal()) return file;
  }
  return root_.empty() ? std::nullopt : find_anywhere(name, includer);
}

const std::multimap<std::string, fs::path>& HeaderSearch::files() {
  if (files_) return *files_;
  files_.emplace();
  for (const fs::path& file : root_.empty() ? std::vector<fs::path>() : files_below(root_))
    files_->emplace(lowercase(file.filename().string()), root_ / file);
  return *files_;
}

bool HeaderSearch::has_namesake(const fs::path& file) { return files().count(lowercase(file.filename().string())) > 1; }

// Only the file's own name must match, because some course systems take the files out of their folders.
std::optional<fs::path> HeaderSearch::find_anywhere(const fs::path& name, const fs::path& includer) {
  const auto likelihood = [&](const fs::path& file) {
    static const Regex old_folder("(^|[^a-z])(old|backup|bak)s?[^a-z]");
    const std::string path = lowercase("/" + file.lexically_relative(root_).string());
    return std::tuple(path.ends_with(lowercase("/" + name.string())), common_length(file, includer),
                      old_folder.search(path).empty());
  };
  std::optional<fs::path> best;
  const auto [first, last] = files().equal_range(lowercase(name.filename().string()));
  for (auto each = first; each != last; ++each) {
    if (each->second != includer && (!best || likelihood(each->second) > likelihood(*best))) best = each->second;
  }
  return best;
}

}  // namespace ticknet
