#pragma once

#include <ticknet/errors.hpp>
#include <ticknet/plugin.hpp>
#include <ticknet/scenario.hpp>

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace ticknet {

/// The classes that a scenario can name.
class Registry {
 public:
  struct Entry {
    std::string name;
    Factory factory;
    /// The plugin that defines it; empty for a built-in.
    std::string origin;
    /// Whether it may call static_way_to.
    bool sees_topology = true;
    /// Instead of the factory's, for a class whose constructor takes arguments.
    std::function<Component*()> maker{};

    /// The caller owns it.
    Component* make() const { return maker ? maker() : factory.make(); }
  };

  /// Adds a class of this program's own. Like a plugin's, it hides a built-in of the same name. Each object is
  /// constructed from these arguments, so a pointer among them lets it reach the program's state.
  template <class Class, class... Arguments>
  void add(const std::string& name, Arguments... arguments) {
    add({name, Factory::without_maker<Class>(), "the program", true, [=] { return new Class(arguments...); }});
  }

  /// Throws InputError if the name is taken.
  void add(Entry entry);

  /// Adds the classes of a shared library, which then stays loaded, since packets and exceptions may hold its code.
  /// Messages call it `origin`, or by its path. Throws InputError.
  void load_plugin(const std::string& path, const std::string& origin = {});

  /// Makes `name`, in scenarios, stand for `replacement`.
  void use(std::string name, std::string replacement);

  /// Rewrites the name by use(), then looks for it whole, then for the part after its last dot; each time among the
  /// plugins first. Null if there is no such class.
  const Entry* find(std::string_view name) const;

  /// The same, but any letter case will do.
  const Entry* find_variant(std::string_view name) const;

  /// Plugins' classes, then built-ins, each by name.
  std::vector<const Entry*> entries() const;

  /// The scenario's classes that are missing, reported with this severity, or do not suit their place.
  /// Those `to_come` are taken on trust.
  Diagnostics check(const Scenario& scenario, Diagnostic::Severity missing = Diagnostic::Severity::error,
                    const std::vector<std::string>& to_come = {}) const;

 private:
  std::string_view rewrite(std::string_view name) const;

  std::map<std::string, Entry, std::less<>> plugins_;
  std::map<std::string, Entry, std::less<>> builtins_;
  std::map<std::string, std::string, std::less<>> replacements_;
};

}  // namespace ticknet
