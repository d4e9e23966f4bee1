#pragma once

#include <array>
#include <csignal>

namespace ticknet {

struct Interrupted {
  int signal;
};

/// While this object exists, Ctrl-C does not kill the process. Instead, waiting for a child process throws Interrupted.
/// A batch can then clean up and say how far it got.
class InterruptionWatch {
 public:
  InterruptionWatch();
  InterruptionWatch(const InterruptionWatch&) = delete;
  InterruptionWatch& operator=(const InterruptionWatch&) = delete;
  ~InterruptionWatch();

 private:
  std::array<void (*)(int), 2> original_handlers_;
};

void throw_if_interrupted();

}  // namespace ticknet
