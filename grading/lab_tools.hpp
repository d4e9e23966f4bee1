// The work behind `ticknet lab start`, `record` and `export`. `name` is a lab, as load_lab takes it.
#pragma once

#include "grading/lab.hpp"
#include "grading/result.hpp"
#include "support/console.hpp"

namespace ticknet {

/// Writes a student's copy of the lab: the handout, the starter code and the visible tests. It never overwrites a
/// file. Returns the lab that the student gets.
Lab start_lab(const std::string& name, const fs::path& folder, Console& console);

/// Runs the lab's solution, and saves what it prints as the expected output. Returns the marks that the solution then
/// gets.
Result record_lab(const std::string& name, Console& console);

/// Writes an autograder for Gradescope. Throws InputError unless the lab's solution gets full marks.
void export_lab(const std::string& name, const fs::path& zip, Console& console);

}  // namespace ticknet
