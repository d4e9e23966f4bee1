#pragma once

#include "grading/result.hpp"

namespace ticknet {

/// The spread of the marks, and the tests that most submissions failed. Empty if there are fewer than two marks.
/// The results must all be for the same lab.
std::string class_summary(std::vector<Result> results);

}  // namespace ticknet
