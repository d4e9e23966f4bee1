#pragma once

#include "runner/crash_guard.hpp"
#include "support/console.hpp"
#include "support/files.hpp"

#include <ticknet/registry.hpp>

#include <string>
#include <vector>

namespace ticknet {

/// The command line's -p, --use and --debug.
struct PluginOptions {
  std::vector<std::string> paths;
  /// Each is NAME=CLASS.
  std::vector<std::string> uses;
  bool debug = false;
  /// For grading. Each is CLASS=PLUGIN.so: the plugin must define that class, and its other classes are ignored.
  std::vector<std::string> taken;
};

/// The plugins that a command was given, compiled and ready to load.
class PluginSet {
 public:
  /// The sanitizers' library works only if it is loaded first. So if a plugin needs it, this constructor restarts the
  /// whole command with that library. Construct the PluginSet before printing anything.
  PluginSet(PluginOptions options, Console& console);

  /// A fingerprint of the compiled plugins.
  std::string identity() const;

  /// Returns the built-in classes and the plugins' classes. It needs the guard, because loading a plugin runs its code.
  Registry load(CrashGuard& guard) const;

 private:
  struct Library {
    fs::path file;
    std::string origin;
    bool has_symbols = false;
  };

  void find_debug_builds();

  PluginOptions options_;
  std::vector<Library> libraries_;
};

}  // namespace ticknet
