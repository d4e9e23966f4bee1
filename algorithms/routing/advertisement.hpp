#pragma once

#include <ticknet/ticknet.hpp>

#include <map>
#include <vector>

namespace ticknet::builtin {

/// A link-state advertisement (LSA): one router's list of its links and their costs.
struct Advertisement {
  struct Link {
    NodeId neighbour;
    int iface;
    std::int64_t cost;

    bool operator==(const Link&) const = default;
  };

  /// The router that made this advertisement.
  NodeId origin = 0;
  /// A higher sequence number means a newer advertisement.
  std::int64_t sequence = 0;
  /// A packet carries the age instead of this time, because the clocks of real routers do not agree.
  Time created;
  std::vector<Link> links;

  Time age(Time now) const { return now - created; }

  void write(PayloadWriter& out, Time now) const {
    out.i32(origin).i64(sequence).time(age(now));
    for (const Link& link : links) out.i32(link.neighbour).i32(link.iface).i64(link.cost);
  }

  static Advertisement read(PayloadReader& in, Time now) {
    Advertisement lsa;
    lsa.origin = in.i32();
    lsa.sequence = in.i64();
    lsa.created = now - in.time();
    while (!in.at_end()) {
      const NodeId neighbour = in.i32();
      const int iface = in.i32();
      const std::int64_t cost = in.i64();
      lsa.links.push_back({neighbour, iface, cost});
    }
    return lsa;
  }
};

/// One advertisement for each router. Together they describe the graph of the network.
using Advertisements = std::map<NodeId, Advertisement>;

}  // namespace ticknet::builtin
