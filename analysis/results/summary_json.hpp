#pragma once

#include "analysis/results/summary.hpp"

namespace ticknet {

/// The text of summary.json. From the time `sparse_from` on, the CSV files have no rows for idle links, nodes and
/// flows.
std::string summary_json(const Summary& summary, std::uint64_t seed, std::optional<Time> sparse_from);

}  // namespace ticknet
