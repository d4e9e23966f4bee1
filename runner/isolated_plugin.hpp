#pragma once

#include "runner/crash_guard.hpp"

#include <ticknet/registry.hpp>

#include <map>

namespace ticknet {

/// Loads a plugin once for each node that uses it. So each node has its own global and static variables.
class IsolatedPlugin {
 public:
  /// `classes` are those of `file`, which is loaded already. The first node gets them. If the plugin has debug symbols,
  /// pass the guard, so that it can show the source lines of the copies too.
  IsolatedPlugin(fs::path file, std::string origin, Registry classes, CrashGuard* guard);

  Component* make(const std::string& class_name, NodeId node);

 private:
  Registry load_copy();

  fs::path file_;
  std::string origin_;
  std::string bytes_;
  Registry original_;
  CrashGuard* guard_;
  std::map<NodeId, Registry> copies_;
};

}  // namespace ticknet
