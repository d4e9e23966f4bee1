#pragma once

#include "analysis/expectations/judge.hpp"
#include "analysis/node_labels.hpp"

#include <ticknet/topology.hpp>

namespace ticknet {

/// Fills in the verdict's explanation and path if the journeys break the claim.
void judge_routes(const RouteClaim& claim, const std::vector<Journey>& journeys, const Topology& topology,
                  const NodeLabels& labels, Verdict& verdict);

}  // namespace ticknet
