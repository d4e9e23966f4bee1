#pragma once

#include <sys/types.h>

#include <chrono>

namespace ticknet {

/// Measures how a child process and its descendants spend their time, by looking at them now and then.
class ProcessClock {
 public:
  using Duration = std::chrono::steady_clock::duration;

  /// Call update() at least this often.
  static constexpr std::chrono::milliseconds interval{50};

  explicit ProcessClock(pid_t child) : child_(child) {}

  void update();

  /// The real time so far. It leaves out the time in which our own process was suspended.
  Duration elapsed() const { return elapsed_; }
  /// The part of that time in which all the processes slept or were stopped. Waiting for a processor or for the disk
  /// does not count, so a busy machine does not raise it.
  Duration idle() const { return idle_; }
  /// The most processor time that one of the processes was seen to have used.
  Duration processor_time() const { return processor_time_; }

 private:
  /// Returns whether this process or one of its descendants is active.
  bool look_at(pid_t process);

  pid_t child_;
  std::chrono::steady_clock::time_point last_update_ = std::chrono::steady_clock::now();
  Duration elapsed_{};
  Duration idle_{};
  Duration processor_time_{};
};

}  // namespace ticknet
