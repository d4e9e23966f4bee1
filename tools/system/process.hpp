#pragma once

#include "system/files.hpp"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ticknet::tools {

/// A program and its arguments. No shell ever sees them.
using Command = std::vector<std::string>;

struct ProcessResult {
  /// 128 plus the signal if one ended it, as a shell has it.
  int exit_code = 0;
  std::string out;
  std::string err;
};

/// Runs a program with no input and waits for it. Throws InputError if there is no such program.
ProcessResult run_process(const Command& command);

/// Looks on the PATH, unless the name has a slash.
std::optional<fs::path> find_program(const std::string& name);

/// Makes this process the command. Returns only by throwing.
[[noreturn]] void replace_process(const Command& command);

/// The command as someone would type it into a shell.
std::string to_shell(const Command& command);

}  // namespace ticknet::tools
