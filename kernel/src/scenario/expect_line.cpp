#include "scenario/line_forms.hpp"

namespace ticknet::detail {
namespace {

using Claim = std::optional<decltype(Expectation::claim)>;

template <RouteClaim::Kind kind>
Claim read_pair(Fields& fields) {
  if (kind == RouteClaim::Kind::reachable && fields.accept("all")) return RouteClaim{kind};
  const auto from = fields.node("the first node");
  const auto to = fields.node("the second node");
  return from && to ? Claim(RouteClaim{kind, std::pair(*from, *to)}) : std::nullopt;
}

Claim read_loop_free(Fields& /*fields*/) { return RouteClaim{RouteClaim::Kind::loop_free}; }

Claim read_shortest_paths(Fields& fields) {
  RouteClaim claim{RouteClaim::Kind::shortest_paths};
  const Choices<Cost> costs{{"bandwidth", Cost::bandwidth}, {"latency", Cost::latency}, {"hops", Cost::hops}};
  fields.options({{"cost", [&](auto value, auto key) { claim.cost = choose(value, key, costs); }}});
  return claim;
}

Claim read_transfer(Fields& fields) {
  const auto from = fields.node("the sender");
  const auto to = fields.node("the receiver");
  const auto bytes = fields.take("the size", parse_size);
  return from && to && bytes ? Claim(TransferClaim{*from, *to, *bytes}) : std::nullopt;
}

template <CountClaim::Counter counter>
Claim read_count(Fields& fields) {
  using Relation = CountClaim::Relation;
  CountClaim claim{counter};
  if (claim.is_about_flow()) {
    claim.flow = fields.word("the flow").value_or("");
  } else if (!fields.accept("all")) {
    claim.node = fields.node("the node");
  }
  const Choices<Relation> relations{{"<=", Relation::at_most}, {">=", Relation::at_least}, {"=", Relation::exactly}};
  claim.relation =
      fields.accept("==") ? Relation::exactly : fields.choice("the comparison", relations).value_or(claim.relation);
  claim.bound = (counter == CountClaim::Counter::delivered ? fields.take("the bound", parse_size)
                                                           : std::optional<std::int64_t>(fields.count("the bound")))
                    .value_or(0);
  fields.options({{"since", [&](auto value, auto key) { claim.since = parse_time(value, key); }}});
  return claim;
}

}  // namespace

void read_expectation(Fields& fields, Scenario& scenario) {
  const Choices<Claim (*)(Fields&)> kinds{
      {"reachable", read_pair<RouteClaim::Kind::reachable>},
      {"unreachable", read_pair<RouteClaim::Kind::unreachable>},
      {"loop_free", read_loop_free},
      {"shortest_paths", read_shortest_paths},
      {"transferred", read_transfer},
      {"sent", read_count<CountClaim::Counter::sent>},
      {"received", read_count<CountClaim::Counter::received>},
      {"dropped", read_count<CountClaim::Counter::dropped>},
      {"forwarded", read_count<CountClaim::Counter::forwarded>},
      {"delivered", read_count<CountClaim::Counter::delivered>},
      {"retransmitted", read_count<CountClaim::Counter::retransmitted>},
      {"window", read_count<CountClaim::Counter::window>},
  };
  const auto time = fields.time("the time");
  const auto read = fields.choice("what is expected", kinds);
  if (!read) {
    fields.abandon();
  } else if (const Claim claim = (*read)(fields); time && claim) {
    scenario.expectations.push_back({*time, *claim, fields.line()});
  }
}

}  // namespace ticknet::detail
