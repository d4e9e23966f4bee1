#pragma once

#include "support/files.hpp"

#include <ticknet/limits.hpp>

#include <functional>
#include <string>

namespace ticknet {

/// The files of a zip that `wanted` accepts. Links, and names that would lead out of a folder, are passed over.
/// Throws InputError, or LimitError past the limits on a submission.
FileSet read_zip(const fs::path& path, const std::function<bool(const fs::path&)>& wanted, const Limits& limits);

/// The same files always give the same bytes. Those that start with #! are marked executable.
void write_zip(const fs::path& path, const FileSet& files);

}  // namespace ticknet
