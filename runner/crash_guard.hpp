#pragma once

#include "runner/call_stack.hpp"
#include "support/console.hpp"

#include <ticknet/simulation.hpp>

#include <csignal>
#include <string>
#include <vector>

namespace ticknet {

/// While it lives, a crash, an exit() or a Ctrl-C in an algorithm saves what was printed and says where the run was.
/// Signals belong to the process, so there can be only one at a time.
class CrashGuard {
 public:
  /// What it says at the limit of processor time, whose exit code is that of any other limit.
  static constexpr const char* out_of_time = "it ran out of processor time; look for an endless loop";

  explicit CrashGuard(Console& console);
  CrashGuard(const CrashGuard&) = delete;
  CrashGuard& operator=(const CrashGuard&) = delete;
  ~CrashGuard();

  /// The plugin whose static objects are being made, or nothing once that is over.
  void loading(std::string plugin) { loading_ = std::move(plugin); }
  /// Null once it is gone.
  void watch(const Simulation* simulation) { simulation_ = simulation; }
  /// This plugin was built with --debug, so its source lines can be shown.
  void add_symbols(const fs::path& plugin) { plugins_with_symbols_.push_back(fs::absolute(plugin)); }

  /// What to add to the message of an exception that ended the run: its source line, or how to get it.
  std::string origin_of_exception() const { return origin(last_throw_); }

  /// To be called at every throw, before the stack unwinds.
  static void note_throw();

 private:
  static void on_signal(int signal, siginfo_t* info, void* context);
  static void on_exit();
  std::string origin(const CallStack& stack) const;
  void explain(std::string_view verdict, std::string_view cause) const;
  const char* cause_of(int signal, const siginfo_t& info) const;

  Console& console_;
  const Simulation* simulation_ = nullptr;
  std::string loading_;
  std::vector<fs::path> plugins_with_symbols_;
  CallStack last_throw_;
  std::vector<char> signal_stack_;  // the usual one is no use after it overflows
  stack_t original_stack_{};
  std::vector<std::pair<int, struct sigaction>> original_actions_;
  const void* stack_top_ = __builtin_frame_address(0);
  std::uintptr_t stack_size_;
};

}  // namespace ticknet
