#pragma once

#include <ticknet/scenario.hpp>

#include <string>

namespace ticknet {

/// The packet with made-up IPv4 headers: TCP for a flow's, and UDP for any other. docs/report.md gives the addresses.
std::string as_ip_packet(const Packet& packet, const Scenario& scenario);

}  // namespace ticknet
