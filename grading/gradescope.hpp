#pragma once

#include "grading/lab.hpp"

namespace ticknet {

/// The files of an autograder: its two scripts, the lab without its solution, and ticknet's source.
FileSet gradescope_autograder(const Lab& lab);

}  // namespace ticknet
