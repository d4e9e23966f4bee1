// A run is deterministic. So a failure that the submission caused happens every time, and one that the machine caused
// usually does not.
#pragma once

#include "support/process.hpp"

namespace ticknet {

/// A reason not to believe how a process ended.
struct Doubt {
  std::string what;
  /// Whether the submission could have caused it. Then it is believed if it happens twice in a row.
  bool may_be_submission = false;
};

struct Attempt {
  ProcessResult result;
  std::optional<Doubt> doubt;
};

/// Repeats the attempt until its result can be believed. After three attempts, it throws MachineError.
ProcessResult retry_until_believed(const std::function<Attempt()>& attempt);

}  // namespace ticknet
