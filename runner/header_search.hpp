#pragma once

#include "support/process.hpp"

namespace ticknet {

/// The folders in which this compiler looks for `#include <...>`.
std::vector<fs::path> include_search_path(const Command& compiler, const ProcessOptions& options = {});

/// Finds a student's header where another system or a build tool would have found it: in another letter case, behind
/// backslashes, or in a folder called include, inc or headers.
class HeaderSearch {
 public:
  /// With a `root`, only files below it are found, but they are found in any of its folders.
  explicit HeaderSearch(fs::path root) : root_(std::move(root)) {}

  /// The file, if it is exactly where `#include "name"` in the file `includer` says.
  std::optional<fs::path> find_exactly(const std::string& name, const fs::path& includer) const;

  std::optional<fs::path> guess(std::string name, const fs::path& includer);

  /// Whether another file below the root has the same name.
  bool has_namesake(const fs::path& file);

 private:
  const std::multimap<std::string, fs::path>& files();
  bool may_read(const fs::path& file) const;
  std::optional<fs::path> find_anywhere(const fs::path& name, const fs::path& includer);

  fs::path root_;
  std::optional<std::multimap<std::string, fs::path>> files_;  // those below the root, by their name in lower case
};

}  // namespace ticknet
