// A command in the sandbox starts as `ticknet --process-limits=... PROGRAM ARGUMENT...`. ticknet then does the work of
// the tools setpriv and prlimit. Starting those two programs would take about as long as a typical test.
#pragma once

#include "support/process.hpp"

#include <cstdint>
#include <span>

namespace ticknet {

/// Items on the channel (see support/channel.hpp). The first is sent once the limits apply. Without it, the sandbox has
/// failed before any of the submission's code could run. The second carries the message of a MachineError.
inline constexpr std::string_view started_item = "started";
inline constexpr std::string_view machine_error_item = "machine-error";

struct ProcessLimits {
  /// The id of the user and the group to run as, or 0 to stay the same user.
  std::int64_t user = 0;
  std::int64_t cpu_seconds = 0;
  std::int64_t processes = 0;
  /// The size of the address space in bytes, or 0 for no limit.
  std::int64_t memory = 0;
};

/// The command that runs `command` within the limits. `ticknet` is the path of the ticknet program.
Command with_limits(const fs::path& ticknet, const ProcessLimits& limits, const Command& command);

/// For the start of main(). If the arguments come from with_limits(), this applies the limits and runs the command.
/// If that command is ticknet itself, it returns the command's arguments, and main() goes on with those. Any other
/// arguments are returned as they are. If a limit cannot be applied, the process exits.
std::span<char*> apply_process_limits(std::span<char*> arguments);

/// Makes this process belong to that user and group, with no other groups and no capabilities. False if it cannot.
bool switch_to_user(std::int64_t user);

}  // namespace ticknet
