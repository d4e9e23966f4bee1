#pragma once

#include "cli/subcommands.hpp"

namespace ticknet {

/// The subcommand that the first argument names, or null. It allocates no memory.
const SubcommandEntry* named_subcommand(int argc, char** argv);

/// Parses the command line and executes its subcommand. Returns the exit code.
int run_command_line(int argc, char** argv, Console& console);

}  // namespace ticknet
