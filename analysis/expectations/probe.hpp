#pragma once

#include "analysis/expectations/evidence.hpp"
#include "support/console.hpp"

#include <ticknet/simulation.hpp>
#include <ticknet/topology.hpp>

namespace ticknet {

/// Sends a packet for each pair through the algorithms' own forward_packet, with time standing still. It happens in a
/// forked copy of this process, so the run is left exactly as it was.
Answer probe_routes(Simulation& simulation, const Topology& topology, const RouteClaim& claim, Time now,
                    Console& console);

}  // namespace ticknet
