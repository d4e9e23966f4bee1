#pragma once

#include "support/files.hpp"

#include <ticknet/limits.hpp>

#include <functional>
#include <string>

namespace ticknet {

/// Unpacks the files that `wanted` accepts. Symbolic links, and names that lead out of the folder, are skipped.
/// Throws InputError, or LimitError past the limits on a submission.
FileSet read_zip(const fs::path& path, const std::function<bool(const fs::path&)>& wanted, const Limits& limits);

/// The same files always give the same bytes. Those that start with #! are marked executable.
void write_zip(const fs::path& path, const FileSet& files);

}  // namespace ticknet
