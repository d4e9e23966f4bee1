#pragma once

#include "runner/precompiled_header.hpp"
#include "support/installation.hpp"
#include "support/process.hpp"

#include <string>
#include <vector>

namespace ticknet {

bool is_cpp_source(const fs::path& path);

/// The sources of each plugin in a folder. Each file that registers a class becomes a separate plugin, so names in two
/// such files cannot clash. The other files are helpers, and are built into every plugin.
std::vector<std::vector<fs::path>> plugins_in_folder(const fs::path& folder);

/// Compiles and links students' sources into a plugin.
class Compiler {
 public:
  /// Uses g++, or the compiler that TICKNET_CXX names. `debug` adds symbols, checked containers and sanitizers.
  explicit Compiler(bool debug, std::vector<fs::path> sdk = sdk_include_folders());

  const std::string& program() const { return command_.front(); }
  /// The program with the flags that every source gets.
  const Command& command() const { return command_; }
  bool is_clang() const { return is_clang_; }

  /// Changes whenever the same sources would give a different plugin.
  std::string identity() const;

  struct Built {
    /// The compiler's warnings.
    std::string messages;
    /// Every file that was read, except the system's headers.
    std::vector<fs::path> inputs;
  };

  /// Runs one command of the compiler, in a sandbox for example.
  using Runner = std::function<ProcessResult(const Command&)>;
  /// Gives the precompiled header for a source's leading includes, if there is one.
  using HeaderFinder = std::function<std::optional<PrecompiledHeader>(const std::vector<Include>&)>;

  /// `output` is written completely or not at all. Throws CompileError.
  /// Precompiled headers only save time: the same sources compile without them, and give the same messages.
  Built build(const std::vector<fs::path>& sources, const fs::path& output, const HeaderFinder& find_header = {}) const;

  /// The same, but temporary files go into the folder `work`, and `runner` runs each command.
  Built build(const std::vector<fs::path>& sources, const fs::path& output, const fs::path& work, const Runner& runner,
              const HeaderFinder& find_header = {}) const;

 private:
  std::vector<fs::path> sdk_;
  Command command_;
  bool is_clang_ = false;
};

/// what() is the compiler's own messages, then ours.
class CompileError : public Error {
 public:
  using Error::Error;

  /// The line of what() with the first error. A compiler reports only in text, so this is found by searching that text.
  std::string first_error() const;
};

}  // namespace ticknet
