#pragma once

#include "analysis/results/summary.hpp"

namespace ticknet {

/// The text of summary.json. `sparse_from` is when the CSV files begin to leave idle rows out.
std::string summary_json(const Summary& summary, std::uint64_t seed, std::optional<Time> sparse_from);

}  // namespace ticknet
