#pragma once

#include "support/files.hpp"

namespace ticknet {

/// Warns of each number or pointer in a class that neither a constructor nor `initialise` gives a value.
/// GCC has no such warning, except one that also objects to every string and map. A class without a constructor is not
/// checked: C++ itself sets the members of such an algorithm to zero.
Diagnostics uninitialised_members(const std::vector<fs::path>& files);

}  // namespace ticknet
