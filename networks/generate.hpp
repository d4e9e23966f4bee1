#pragma once

#include <cstdint>
#include <string>

namespace ticknet {

/// The options of `ticknet generate`, as they are typed.
struct GenerateOptions {
  std::string kind;
  std::string size;
  std::uint64_t seed = 0;
  int degree = 3;
  int fanout = 2;
  int failures = 0;
  std::string rates = "10Mbps,25Mbps,100Mbps";
  std::string latency = "1ms..20ms";
  std::string loss = "0";
  std::string control = "DistanceVector";
  std::string application = "EmptyApp";
  /// If it is empty, the generator chooses.
  std::string every;
  bool expect = false;
};

/// The text of a scenario for such a network. Throws ValueError, InputError or LimitError.
std::string generate_scenario(const GenerateOptions& options);

}  // namespace ticknet
