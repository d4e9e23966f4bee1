#include "support/interruption.hpp"

#include <atomic>

namespace ticknet {
namespace {

// This is global because a signal handler can reach nothing else.
std::atomic<int> received_signal = 0;

void note(int signal) { received_signal = signal; }

}  // namespace

InterruptionWatch::InterruptionWatch() : original_handlers_{std::signal(SIGINT, note), std::signal(SIGTERM, note)} {}

InterruptionWatch::~InterruptionWatch() {
  std::signal(SIGINT, original_handlers_[0]);
  std::signal(SIGTERM, original_handlers_[1]);
}

void throw_if_interrupted() {
  if (received_signal != 0) throw Interrupted{received_signal};
}

}  // namespace ticknet
