#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ticknet {

/// A line `#include <header>`.
struct Include {
  std::string header;
  /// Counted from 1.
  int line = 0;
};

/// The lines at the start of a source that can be precompiled: its includes, up to and with <ticknet/ticknet.hpp>.
/// The result is empty if anything comes before that line except comments and headers of the standard library, fmt or
/// the SDK. A macro or a student's own header could change what the later headers mean.
std::vector<Include> leading_includes(std::string_view source);

}  // namespace ticknet
