#pragma once

#include <ticknet/registry.hpp>

namespace ticknet {

/// A registry that has the built-in algorithms.
Registry builtin_algorithms();

}  // namespace ticknet
