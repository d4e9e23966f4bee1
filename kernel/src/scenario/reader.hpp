#pragma once

#include "scenario/lines.hpp"

#include <ticknet/read_options.hpp>

namespace ticknet::detail {

// The work behind parse_scenario. The caller says how to read `expect` lines, because analysis/ defines their kinds.
ReadResult read_scenario(std::string_view text, const std::string& path, const ReadOptions& options,
                         const LineForm& expect_form);

}  // namespace ticknet::detail
