// expect TIME reachable all | reachable A B | unreachable A B
#include "analysis/expectations/route_check.hpp"

namespace ticknet {
namespace {

class Reachable : public RouteCheck {
 public:
  using RouteCheck::RouteCheck;

 private:
  RouteTest make_test(const Topology& /*topology*/) const override {
    return [](const Route& route) { return route.arrived() ? std::nullopt : std::optional(route.describe_loss()); };
  }
};

class Unreachable : public RouteCheck {
 public:
  using RouteCheck::RouteCheck;

 private:
  RouteTest make_test(const Topology& /*topology*/) const override {
    return [](const Route& route) -> std::optional<Violation> {
      if (!route.arrived()) return std::nullopt;
      return Violation{"arrives: " + route.format(route.nodes()), route.nodes()};
    };
  }
};

template <RouteClaim::Kind kind>
bool read_reachability(detail::Fields& fields, Expectation& expectation) {
  RouteClaim& claim = expectation.claim.emplace<RouteClaim>(RouteClaim{kind});
  if (kind == RouteClaim::Kind::reachable && fields.accept("all")) return true;
  const auto from = fields.node("the first node");
  const auto to = fields.node("the second node");
  if (from && to) claim.pair = {*from, *to};
  return from && to;
}

}  // namespace

std::unique_ptr<Check> reachability_check(const RouteClaim& claim) {
  if (claim.kind == RouteClaim::Kind::reachable) return std::make_unique<Reachable>(claim.pair);
  return std::make_unique<Unreachable>(claim.pair);
}

ExpectationKind reachability_kind() {
  return {{{"reachable", read_reachability<RouteClaim::Kind::reachable>},
           {"unreachable", read_reachability<RouteClaim::Kind::unreachable>}},
          {"reachable all", "reachable A B", "unreachable A B"},
          route_meter()};
}

}  // namespace ticknet
