#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace ticknet {

/// What the symbol table of a compiled plugin says.
struct PluginSymbols {
  struct Variable {
    /// As the linker spells it.
    std::string name;
    /// From the start of the loaded plugin.
    std::uintptr_t offset = 0;
    /// 0 for a thread_local variable, which has no fixed place.
    std::size_t size = 0;
  };

  /// The global and static variables that can change, without those that every plugin has.
  std::vector<Variable> variables;
  /// The functions that it takes from libraries.
  std::set<std::string> imports;
  /// False if the table was stripped or is damaged.
  bool complete = false;

  bool may_have_variables() const { return !complete || !variables.empty(); }
};

/// `bytes` are the content of a shared library. They need not be trusted.
PluginSymbols read_plugin_symbols(std::string_view bytes);

}  // namespace ticknet
