// Explains why a run went wrong, from what the kernel has observed.
#pragma once

#include "simulation/world.hpp"

#include <string>

namespace ticknet::detail {

// Why there are so many packets in flight.
std::string diagnose_congestion(const World& world);

// The warning for a flow whose sender gives up now. It says what became of the flow's packets.
Diagnostic diagnose_abandoned_flow(const World& world, int flow);

}  // namespace ticknet::detail
