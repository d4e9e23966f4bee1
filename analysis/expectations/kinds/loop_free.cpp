// expect TIME loop_free
#include "analysis/expectations/route_check.hpp"

namespace ticknet {
namespace {

class LoopFree : public RouteCheck {
 public:
  using RouteCheck::RouteCheck;

 private:
  RouteTest make_test(const Topology& /*topology*/) const override {
    return [](const Route& route) { return route.loops() ? std::optional(route.describe_loop()) : std::nullopt; };
  }
};

bool read_loop_free(detail::Fields& /*fields*/, Expectation& expectation) {
  expectation.claim = RouteClaim{RouteClaim::Kind::loop_free};
  return true;
}

}  // namespace

std::unique_ptr<Check> loop_free_check(const RouteClaim& claim) { return std::make_unique<LoopFree>(claim.pair); }

ExpectationKind loop_free_kind() { return {{{"loop_free", read_loop_free}}, {"loop_free"}, route_meter()}; }

}  // namespace ticknet
