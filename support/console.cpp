#include "support/console.hpp"

#include "support/files.hpp"
#include "support/pipe.hpp"

#include <cstring>

namespace ticknet {

Console::Console() : interactive_(isatty(STDOUT_FILENO) != 0) {}

void Console::write(std::string_view text) {
  while (!text.empty()) {
    if (filled_ == buffer_.size()) flush();
    const std::size_t filled = filled_;
    const std::size_t count = std::min(text.size(), buffer_.size() - filled);
    std::memcpy(buffer_.data() + filled, text.data(), count);
    filled_.store(filled + count, std::memory_order_release);
    text.remove_prefix(count);
  }
  if (interactive_) flush();
}

void Console::flush() {
  flush_quietly();
  if (failure_ == 0) return;
  errno = failure_;
  throw OutputError("to standard output");
}

void Console::flush_quietly() noexcept {
  while (written_ < filled_ && failure_ == 0) {
    const ssize_t count = ::write(STDOUT_FILENO, buffer_.data() + written_, filled_ - written_);
    if (count > 0) written_ += count;
    if (count < 0 && errno != EINTR) failure_ = errno;
  }
  filled_ = 0;
  written_ = 0;
}

void Console::message(std::string_view text) {
  if (text.empty()) return;
  flush_quietly();
  write_all(STDERR_FILENO, text);
}

}  // namespace ticknet
