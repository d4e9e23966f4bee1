#pragma once

#include "runner/leading_includes.hpp"
#include "support/process.hpp"

#include <optional>
#include <utility>

namespace ticknet {

/// A folder with the leading includes of a source, precompiled by GCC.
///
/// GCC loads NAME.gch in place of a source's first include, <NAME>. Ours holds exactly the source's leading includes,
/// in the same order. The source's other leading includes then do nothing, and the source sees no header that it did
/// not ask for. If GCC rejects the file, it reads the real headers.
class PrecompiledHeader {
 public:
  PrecompiledHeader(fs::path folder, std::vector<Include> includes)
      : folder_(std::move(folder)), includes_(std::move(includes)) {}

  enum class State {
    /// It was never built, or a file that it was built from has changed since.
    out_of_date,
    ready,
    /// The compiler could not build it, and would fail again.
    failed,
  };
  State state() const;

  /// Fills the folder. `compiler` is the program with all the flags that sources are compiled with.
  void build(const Command& compiler, const ProcessOptions& options) const;

  /// The same command, with the flags that make it use this header.
  Command with_header(Command compiler) const;

  /// Whether the file is in this header's folder.
  bool owns(const fs::path& file) const { return file.string().starts_with((folder_ / "").string()); }

  /// Link this into the plugin. It defines the functions that <ticknet/detail/prebuilt.hpp> lists.
  fs::path object_file() const { return folder_ / "prebuilt.o"; }

  /// Takes the result of compiling `source` with this header, and returns what compiling without it would give.
  /// Returns nothing if that is not certain. The source must then be compiled again, without the header.
  std::optional<ProcessResult> as_if_unused(ProcessResult result, const std::string& source) const;

 private:
  fs::path include_folder() const { return folder_ / "include"; }
  fs::path header_file() const { return folder_ / "includes.hpp"; }
  fs::path gch_file() const { return include_folder() / (includes_.front().header + ".gch"); }
  fs::path stamp_file() const { return folder_ / "stamp"; }

  ProcessResult compile_header(const Command& compiler, const ProcessOptions& options) const;
  ProcessResult compile_object(const Command& compiler, const ProcessOptions& options) const;

  fs::path folder_;
  std::vector<Include> includes_;
};

}  // namespace ticknet
