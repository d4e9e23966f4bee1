#include "support/progress.hpp"

#include "support/pipe.hpp"

namespace ticknet {

Progress::Progress()
    : enabled_(isatty(STDERR_FILENO) != 0), next_(std::chrono::steady_clock::now() + std::chrono::milliseconds(500)) {}

void Progress::show(const std::string& text) {
  if (!enabled_) return;
  write_all(STDERR_FILENO, "\r\x1B[K" + text + "\r");
  showing_ = true;
  next_ = std::chrono::steady_clock::now() + std::chrono::milliseconds(200);
}

void Progress::clear() {
  if (std::exchange(showing_, false)) write_all(STDERR_FILENO, "\r\x1B[K");
}

}  // namespace ticknet
