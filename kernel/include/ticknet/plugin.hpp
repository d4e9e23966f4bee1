// How a class gets a name that scenarios can use.
#pragma once

#include <ticknet/algorithm.hpp>

#include <cstdint>
#include <type_traits>

namespace ticknet {

/// What `ticknet list` says about a class. Giving one is optional:
///
///     static constexpr Description description{.summary = "Pings a node.", .arguments = "PEER [every=TIME]"};
struct Description {
  const char* summary = "";
  const char* arguments = "";
  /// The `parameter` lines it reads.
  const char* parameters = "";
  /// A scenario that gives a control algorithm more interfaces than this is refused. Negative means any number.
  int max_interfaces = -1;
  /// The application sends and receives the scenario's flows.
  bool carries_flows = false;
};

/// How the kernel makes objects of one class.
struct Factory {
  enum class Kind { control, application, congestion_control };

  Description description;
  Kind kind = Kind::application;
  Component* (*make)() = nullptr;

  template <class Class>
  static constexpr Factory of() {
    static_assert(std::is_default_constructible_v<Class>,
                  "an algorithm needs a public constructor with no arguments; read its settings in initialise");
    Factory factory = without_maker<Class>();
    factory.make = []() -> Component* { return new Class(); };
    return factory;
  }

  template <class Class>
  static constexpr Factory without_maker() {
    Factory factory;
    if constexpr (requires { Description{Class::description}; }) factory.description = Class::description;
    if constexpr (std::is_convertible_v<Class*, ControlAlgorithm*>) {
      factory.kind = Kind::control;
    } else if constexpr (std::is_convertible_v<Class*, CongestionControl*>) {
      factory.kind = Kind::congestion_control;
    } else {
      static_assert(
          std::is_convertible_v<Class*, ApplicationAlgorithm*>,
          "write `class Name : public BASE`, with ControlAlgorithm, ApplicationAlgorithm or CongestionControl");
    }
    return factory;
  }
};

namespace detail {

/// Changes whenever a plugin built before would no longer fit the kernel.
inline constexpr std::uint32_t plugin_abi = 4;

struct Registration;

struct PluginManifest {
  std::uint32_t abi = plugin_abi;  // stays first in every version
  const Registration* last = nullptr;
};

// One per shared library, filled while it loads and constant from then on.
[[gnu::visibility("hidden")]] inline PluginManifest plugin_manifest;

// A plugin's one exported symbol.
extern "C" [[gnu::visibility("default")]] inline const PluginManifest* ticknet_plugin() { return &plugin_manifest; }

struct Registration {
  Registration(const char* class_name, Factory class_factory) noexcept
      : name(class_name), factory(class_factory), previous(std::exchange(plugin_manifest.last, this)) {}

  const char* name;
  Factory factory;
  const Registration* previous;
  const PluginManifest* (*entry_point)() = &ticknet_plugin;  // being used is what makes the compiler emit it
};

}  // namespace detail
}  // namespace ticknet

#define TICKNET_JOIN_EXPANDED(a, b) a##b
#define TICKNET_JOIN(a, b) TICKNET_JOIN_EXPANDED(a, b)

/// Write this after a class, and scenarios can name it. A file may register several.
#define TICKNET_ALGORITHM(Class)                                                                               \
  [[gnu::used]] static const ::ticknet::detail::Registration TICKNET_JOIN(ticknet_registration_, __COUNTER__){ \
      #Class, ::ticknet::Factory::of<Class>()};
