#pragma once

#include "support/files.hpp"

namespace ticknet {

/// The files after the colon of a make rule, as the compiler's -MD option writes it. The paths are made absolute.
std::vector<fs::path> prerequisites(std::string_view rule);

}  // namespace ticknet
