#pragma once

#include "support/installation.hpp"
#include "support/process.hpp"

#include <string>
#include <vector>

namespace ticknet {

bool is_cpp_source(const fs::path& path);

/// The sources of each plugin in a folder. A file that registers a class is a plugin of its own, so that two files
/// cannot clash over a name, and the files that register none are helpers, built into each.
std::vector<std::vector<fs::path>> plugins_in_folder(const fs::path& folder);

/// How students' sources become a plugin.
class Compiler {
 public:
  /// It is g++, or what TICKNET_CXX names. `debug` adds symbols, checked containers and sanitizers.
  explicit Compiler(bool debug, std::vector<fs::path> sdk = sdk_include_folders());

  const std::string& program() const { return base_.front(); }

  /// Changes whenever the same sources would give a different plugin.
  std::string identity() const;

  struct Built {
    /// The compiler's warnings.
    std::string messages;
    /// Every file that was read, but for the system's headers.
    std::vector<fs::path> inputs;
  };

  /// `output` appears whole or not at all. Throws CompileError.
  Built build(const std::vector<fs::path>& sources, const fs::path& output) const;

  /// The same, with `work` for its own files and each command given to `runner`.
  Built build(const std::vector<fs::path>& sources, const fs::path& output, const fs::path& work,
              const std::function<ProcessResult(const Command&)>& runner) const;

 private:
  std::vector<fs::path> sdk_;
  Command base_;
};

/// what() is the compiler's own messages, then ours.
class CompileError : public Error {
 public:
  using Error::Error;
};

}  // namespace ticknet
