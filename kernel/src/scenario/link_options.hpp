// The KEY=VALUE options that more than one kind of line takes.
#pragma once

#include "scenario/fields.hpp"

namespace ticknet::detail {

Buffer parse_buffer(std::string_view word, std::string_view what);
QueueOrder parse_order(std::string_view word, std::string_view what);
BurstLoss parse_burst(std::string_view word, std::string_view what);
Reordering parse_reordering(std::string_view word, std::string_view what);

// The options of both `link` and `setlink`. ExactOptions and LinkUpdate give these members the same names.
template <class Target>
std::vector<Fields::Option> changeable_options(Target& target) {
  return {option("buffer", target.buffer, parse_buffer), option("reverse", target.reverse_rate, parse_rate),
          option("pps", target.packets_per_second, parse_real), option("burst", target.burst, parse_burst),
          option("reorder", target.reordering, parse_reordering)};
}

// Checks that the link's numbers are in range. It does not look at the link's ends.
void check_link_values(const LinkSpec& link, Findings& findings);

}  // namespace ticknet::detail
