#pragma once

#include <chrono>
#include <string>

namespace ticknet {

/// One line on stderr that says how far a long job is. It appears only on a terminal, and only after a moment.
class Progress {
 public:
  Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress() { clear(); }

  /// Whether it is time for another show().
  bool due() const { return enabled_ && std::chrono::steady_clock::now() >= next_; }
  bool enabled() const { return enabled_; }
  void show(const std::string& text);
  /// Call this before printing anything else.
  void clear();

 private:
  bool enabled_;
  bool showing_ = false;
  std::chrono::steady_clock::time_point next_;
};

}  // namespace ticknet
