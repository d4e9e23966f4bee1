#pragma once

#include <ticknet/errors.hpp>

#include <cerrno>
#include <cstring>

namespace ticknet {

/// The machine failed us: for example, its disk is full or it cannot start a process. The input is not to blame, and
/// a later attempt may succeed.
class MachineError : public Error {
 public:
  using Error::Error;

  /// Adds errno as the reason, as in "cannot start a process: Resource temporarily unavailable".
  static MachineError from_errno(const std::string& what) { return MachineError(what + ": " + std::strerror(errno)); }
};

}  // namespace ticknet
