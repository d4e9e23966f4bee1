#pragma once

#include "runner/compiler.hpp"
#include "runner/precompiled_header.hpp"

namespace ticknet {

/// Keeps a precompiled header for each list of leading includes that sources use often.
/// Any number of threads and processes can share its folder.
class PrecompiledHeaderCache {
 public:
  /// Building a header takes as long as compiling two sources. So a header is only built when `clients_needed`
  /// different clients have asked for it. `options` are for the compiler's process.
  PrecompiledHeaderCache(const Compiler& compiler, fs::path folder, int clients_needed, ProcessOptions options = {});

  /// The header for these includes, if it is ready or is worth building now. It never waits for another process.
  /// `client` is one line of text that tells who asks: one run of ticknet, or one submission.
  std::optional<PrecompiledHeader> find(const std::vector<Include>& includes, const std::string& client) const;

 private:
  fs::path folder_for(const std::vector<Include>& includes) const;
  void build_if_wanted(const PrecompiledHeader& header, const fs::path& folder, const std::string& client) const;
  void remove_least_recently_used() const;

  const Compiler& compiler_;
  std::string compiler_identity_;
  std::string extra_include_path_;
  fs::path folder_;
  int clients_needed_;
  ProcessOptions options_;
};

}  // namespace ticknet
