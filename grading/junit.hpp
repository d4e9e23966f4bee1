#pragma once

#include "grading/result.hpp"

namespace ticknet {

/// The result as JUnit XML. Students may see this file, so it says of a hidden test only whether it passed.
std::string to_junit(const Result& result);

}  // namespace ticknet
