#pragma once

#include "support/console.hpp"

namespace ticknet {

/// Prints the exception being handled as an error, and returns its exit code.
int report_current_exception(Console& console);

}  // namespace ticknet
