#pragma once

#include <array>
#include <csignal>

namespace ticknet {

struct Interrupted {
  int signal;
};

/// While it lives, Ctrl-C does not kill the process: waiting for a child throws Interrupted, so that a batch can
/// clean up and say how far it got.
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
