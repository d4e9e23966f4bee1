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
  /// NAME=CLASS
  std::vector<std::string> uses;
  bool debug = false;
  /// CLASS=PLUGIN.so, for the grader: that one class is taken from the plugin, and must be there.
  std::vector<std::string> taken;
};

/// The plugins that a command was given, compiled and ready to load.
class PluginSet {
 public:
  /// If a plugin needs the sanitizers' library, which only works when it is loaded first, this starts the same
  /// command afresh with it. So make one before printing anything.
  PluginSet(PluginOptions options, Console& console);

  /// Changes whenever one of them does.
  std::string identity() const;

  /// The built-ins and the plugins' classes. Loading runs the plugins' code, hence the guard.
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
