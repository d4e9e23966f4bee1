#include "analysis/expectations/kinds.hpp"

namespace ticknet {

// Each name is a function in a file of kinds/. Messages list the keywords in this order.
#define TICKNET_EXPECTATION_KINDS(KIND) \
  KIND(reachability_kind)               \
  KIND(loop_free_kind)                  \
  KIND(shortest_paths_kind)             \
  KIND(transfer_kind)                   \
  KIND(counter_kind)

#define TICKNET_DECLARE_KIND(function) ExpectationKind function();
TICKNET_EXPECTATION_KINDS(TICKNET_DECLARE_KIND)

namespace {

const std::vector<ExpectationKind>& all_kinds() {
#define TICKNET_LIST_KIND(function) function(),
  static const std::vector<ExpectationKind> kinds{TICKNET_EXPECTATION_KINDS(TICKNET_LIST_KIND)};
  return kinds;
}

void read_expectation(detail::Fields& fields, Scenario& scenario) {
  detail::Choices<ExpectationKind::Read> keywords;
  for (const ExpectationKind& kind : all_kinds())
    keywords.insert(keywords.end(), kind.keywords.begin(), kind.keywords.end());
  const auto time = fields.time("the time");
  const auto read = fields.choice("what is expected", keywords);
  Expectation expectation{.time = time.value_or(Time()), .line = fields.line()};
  if (!read) {
    fields.skip_rest();
  } else if ((*read)(fields, expectation) && time) {
    scenario.expectations.push_back(std::move(expectation));
  }
}

std::string expect_syntax() {
  constexpr std::size_t widest = 72;
  std::vector<std::string> lines;
  for (const ExpectationKind& kind : all_kinds()) {
    for (const std::string_view syntax : kind.syntax) {
      if (lines.empty() || lines.back().size() + syntax.size() > widest) {
        lines.emplace_back(syntax);
      } else {
        lines.back().append(" | ").append(syntax);
      }
    }
  }
  return fmt::format("expect TIME, then one of\n    {}", fmt::join(lines, "\n    "));
}

}  // namespace

detail::LineForm expect_form() { return {"expect", expect_syntax(), read_expectation}; }

std::shared_ptr<const Check> check_of(const Expectation& expectation) {
  if (expectation.other_claim) return std::static_pointer_cast<const Check>(expectation.other_claim);
  if (const auto* count = std::get_if<CountClaim>(&expectation.claim)) return counter_check(*count);
  if (const auto* transfer = std::get_if<TransferClaim>(&expectation.claim)) return transfer_check(*transfer);
  const auto& route = std::get<RouteClaim>(expectation.claim);
  if (route.kind == RouteClaim::Kind::loop_free) return loop_free_check(route);
  return route.kind == RouteClaim::Kind::shortest_paths ? shortest_paths_check(route) : reachability_check(route);
}

MeterType find_meter(std::string_view name) {
  for (const ExpectationKind& kind : all_kinds()) {
    if (kind.meter.name == name) return kind.meter;
  }
  throw std::out_of_range(fmt::format("there is no meter '{}'", name));
}

}  // namespace ticknet
