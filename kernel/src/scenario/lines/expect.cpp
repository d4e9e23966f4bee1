#include "scenario/lines.hpp"

#include <ticknet/text.hpp>

namespace ticknet::detail {
namespace {

void validate_claim(Validation& validation, const RouteClaim& claim, const Expectation& expectation) {
  if (!claim.pair) return;
  validation.require_node(claim.pair->first, expectation.line);
  validation.require_node(claim.pair->second, expectation.line);
}

void validate_claim(Validation& validation, const CountClaim& claim, const Expectation& expectation) {
  Findings& findings = validation.findings;
  if (claim.node) validation.require_node(*claim.node, expectation.line);
  if (claim.is_about_flow() && validation.find_flow(claim.flow) == nullptr) {
    findings.error(expectation.line, "there is no flow " + in_quotes(claim.flow));
  }
  if (claim.since && claim.counter == CountClaim::Counter::window) {
    findings.error(expectation.line, "a window is not a sum, so it takes no since=");
  }
  validation.check_since(claim.since, expectation.time, expectation.line);
}

void validate_claim(Validation& validation, const TransferClaim& claim, const Expectation& expectation) {
  constexpr std::int64_t largest = 16 << 20;  // every byte is kept in memory, to be compared
  validation.require_node(claim.from, expectation.line);
  validation.require_node(claim.to, expectation.line);
  if (claim.bytes > largest) {
    validation.findings.error(expectation.line, fmt::format("a transfer can be checked up to {}", spell_size(largest)));
  }
}

void validate_expectations(Validation& validation) {
  for (const Expectation& expectation : validation.scenario.expectations) {
    validation.check_event_time(expectation.time, expectation.line);
    std::visit([&](const auto& claim) { validate_claim(validation, claim, expectation); }, expectation.claim);
  }
  for (const auto& [time, claim, line] : validation.scenario.other_expectations) {
    validation.check_event_time(time, line);
    claim->validate(validation, time, line);
  }
}

}  // namespace

// This has no form, because analysis/ reads `expect` lines. The kernel validates the three claims of scenario.hpp,
// since a program can fill those in without any line.
ScenarioLine expect_line() { return {{}, validate_expectations}; }

}  // namespace ticknet::detail
