#pragma once

#include <ticknet/read_options.hpp>

#include <string>
#include <string_view>

namespace ticknet {

/// Reads and validates the text of a scenario, and collects every mistake. Messages call the text `path`.
ReadResult parse_scenario(std::string_view text, const std::string& path, const ReadOptions& options = {});

/// Reads the scenario in a file. If the file has an error, this throws an InputError that lists every mistake.
/// Otherwise any warnings are ignored.
Scenario load_scenario(const std::string& path, const ReadOptions& options = {});

}  // namespace ticknet
