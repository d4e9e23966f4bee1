#include "networks/periods.hpp"

#include "analysis/longest_paths.hpp"

#include <algorithm>
#include <deque>

namespace ticknet {
namespace {

bool ends_are_joined(const Topology& topology, const LinkSwitch& link) {
  return topology.ways_to(link.a.node, Cost::hops, link.b.node).contains(link.b.node);
}

// The lowest and the highest cost of a link.
std::pair<std::int64_t, std::int64_t> cost_range(const Topology& topology, const Scenario& scenario) {
  std::vector<std::int64_t> costs;
  costs.reserve(scenario.links.size());
  for (const LinkSpec& link : scenario.links)
    costs.push_back(topology.cost(topology.edges(link.a.node)[link.a.iface], Cost::bandwidth));
  return {std::ranges::min(costs), std::ranges::max(costs)};
}

// The longest time until a neighbour has heard a router's news: the next clock tick, and the announcement's journey.
Time longest_round(const Scenario& scenario) {
  const double announcement_bits = 8 * (Packet::header_size + 4 + 8 * static_cast<double>(scenario.nodes.size()));
  Time journey;
  for (const LinkSpec& link : scenario.links)
    journey = std::max(journey, link.latency + Time(1s) * (announcement_bits / static_cast<double>(link.rate)));
  return journey - journey % 1s + 1s;
}

}  // namespace

std::vector<Period> plan_periods(const Scenario& scenario, int failures, Random& random) {
  constexpr int tries = 50;
  std::vector<Period> periods(failures + 1);
  if (scenario.links.empty()) return periods;
  Topology topology(scenario);
  std::deque<LinkSwitch> broken;
  bool connected = true;
  for (Period& period : std::span(periods).subspan(1)) {
    bool last_cut_has_detour = false;
    if (broken.size() == 2) {
      topology.apply({{}, period.changes.emplace_back(LinkSwitch{broken.front().a, broken.front().b, true})});
      broken.pop_front();
    }
    for (int attempt = 1; attempt <= tries; ++attempt) {
      const LinkSpec& link = scenario.links[random.below(scenario.links.size())];
      if (topology.usable_edge(link.a.node, link.a.iface) == nullptr) continue;
      const LinkSwitch cut{link.a, link.b, false};
      topology.apply({{}, cut});
      last_cut_has_detour = ends_are_joined(topology, cut);
      if (last_cut_has_detour || attempt == tries) {
        period.changes.push_back(broken.emplace_back(cut));
        break;
      }
      topology.apply({{}, LinkSwitch{link.a, link.b, true}});
    }
    const auto has_detour = [&](const LinkSwitch& cut) { return ends_are_joined(topology, cut); };
    period.connected = connected = (connected && last_cut_has_detour) || std::ranges::all_of(broken, has_detour);
  }
  return periods;
}

// Good news crosses one link in each round. After a failure, a false metric grows by at least the lowest cost of a
// link in each round, and it loses when it is above the true metric.
Needs needs_of(const Scenario& scenario, const std::vector<Period>& periods) {
  if (scenario.links.empty()) return {};
  constexpr double most_steps = 1e7;
  Topology topology(scenario);
  const int nodes = topology.node_count();
  const auto [lowest_cost, highest_cost] = cost_range(topology, scenario);
  LongestPaths longest;
  if (1.0 * nodes * (nodes + static_cast<double>(scenario.links.size())) * static_cast<double>(periods.size()) >
      most_steps) {
    longest = {nodes - 1, (nodes - 1) * highest_cost};
  } else {
    for (const Period& period : periods) {
      for (const LinkSwitch& change : period.changes) topology.apply({{}, change});
      const LongestPaths now = longest_paths(topology);
      longest = {std::max(longest.links, now.links), std::max(longest.cost, now.cost)};
    }
  }
  const std::int64_t rounds = 2 + (periods.size() == 1 ? longest.links : longest.cost / lowest_cost);
  const double seconds = static_cast<double>(rounds) * longest_round(scenario).seconds();
  return {longest.links, Time(1s) * std::min(seconds, Time::max().seconds())};
}

}  // namespace ticknet
