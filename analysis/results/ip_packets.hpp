#pragma once

#include <ticknet/scenario.hpp>

#include <string>

namespace ticknet {

/// The packet's bytes with invented IPv4 headers. A packet of a flow becomes TCP, and any other becomes UDP.
/// docs/report.md gives the addresses.
std::string as_ip_packet(const Packet& packet, const Scenario& scenario);

}  // namespace ticknet
