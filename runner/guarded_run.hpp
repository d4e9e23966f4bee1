#pragma once

#include "runner/crash_guard.hpp"
#include "runner/plugin_set.hpp"
#include "runner/stdout_capture.hpp"

#include <ticknet/simulation.hpp>

#include <optional>

namespace ticknet {

/// A simulation of students' code: its crashes are explained, and its printf goes to the observers.
class GuardedRun {
 public:
  GuardedRun(Console& console, const PluginSet& plugins, Scenario scenario, const SimulationOptions& options);
  GuardedRun(const GuardedRun&) = delete;
  GuardedRun& operator=(const GuardedRun&) = delete;
  ~GuardedRun();

  Simulation& simulation() { return *simulation_; }

  /// Prints the exception being handled, with the student's line if it is known, and returns the exit code.
  int report_failure();

 private:
  Console& console_;
  CrashGuard guard_;
  StdoutCapture capture_;
  std::optional<Simulation> simulation_;
  bool running_ = false;
};

}  // namespace ticknet
