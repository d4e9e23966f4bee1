#pragma once

#include <ticknet/ticknet.hpp>

#include <algorithm>

namespace ticknet::builtin {

/// What `parameter cost` asks for. Another word than these three is refused, with `others` among the choices.
inline Cost static_cost_kind(const Settings& parameters, std::string_view others = {}) {
  const std::string word = parameters.text("cost", "bandwidth");
  if (word == "latency") return Cost::latency;
  if (word == "hops") return Cost::hops;
  if (word != "bandwidth" && word != "static")
    parameters.reject("cost", fmt::format("it is {}bandwidth, latency or hops", others));
  return Cost::bandwidth;
}

/// At least 1: around a cycle of free links, every router would think that the others lead somewhere.
inline std::int64_t static_cost(const LinkView& link, Cost kind) {
  if (kind == Cost::hops) return 1;
  return std::max<std::int64_t>(1, kind == Cost::latency ? link.latency().ns() : 100'000'000 / link.bandwidth());
}

}  // namespace ticknet::builtin
