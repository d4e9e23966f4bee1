#pragma once

#include <ticknet/ticknet.hpp>

#include <algorithm>
#include <map>
#include <queue>
#include <tuple>
#include <vector>

namespace ticknet::builtin {

/// What one router tells all others: its links, and what they cost.
struct Advertisement {
  struct Link {
    NodeId neighbour;
    int iface;
    std::int64_t cost;

    bool operator==(const Link&) const = default;
  };

  NodeId origin = 0;
  /// Higher is newer.
  std::int64_t sequence = 0;
  /// It travels as an age, since real routers share no clock.
  Time born;
  std::vector<Link> links;

  void write(PayloadWriter& out, Time now) const {
    out.i32(origin).i64(sequence).time(now - born);
    for (const Link& link : links) out.i32(link.neighbour).i32(link.iface).i64(link.cost);
  }

  static Advertisement read(PayloadReader& in, Time now) {
    Advertisement advertisement{in.i32(), in.i64(), now - in.time(), {}};  // in braces, the order is left to right
    while (!in.at_end()) advertisement.links.push_back({in.i32(), in.i32(), in.i64()});
    return advertisement;
  }
};

/// The newest advertisement of every router: together, a map of the network.
using LinkStateDatabase = std::map<NodeId, Advertisement>;

/// Dijkstra's algorithm: the cheapest way from `source` to every router that the map joins it to.
inline std::map<NodeId, Way> shortest_ways(const LinkStateDatabase& database, NodeId source) {
  // A router that has been cut off cannot withdraw its links, so one counts only if both its ends advertise it.
  const auto advertises = [&](NodeId router, NodeId neighbour) {
    const auto found = database.find(router);
    return found != database.end() && std::any_of(found->second.links.begin(), found->second.links.end(),
                                                  [&](const auto& link) { return link.neighbour == neighbour; });
  };

  using Offer = std::tuple<std::int64_t, NodeId, int>;  // the cost, the router, and the source's interface towards it
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
  offers.emplace(0, source, LOCAL);
  std::map<NodeId, Way> ways;
  while (!offers.empty()) {
    const auto [cost, router, first_hop] = offers.top();
    offers.pop();
    if (!ways.emplace(router, Way{cost, first_hop}).second) continue;  // a cheaper offer has settled it
    for (const Advertisement::Link& link : database.at(router).links) {
      if (ways.contains(link.neighbour) || !advertises(link.neighbour, router)) continue;
      offers.emplace(cost + link.cost, link.neighbour, router == source ? link.iface : first_hop);
    }
  }
  return ways;
}

}  // namespace ticknet::builtin
