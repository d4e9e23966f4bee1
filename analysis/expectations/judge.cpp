#include "analysis/expectations/judge.hpp"

#include "analysis/expectations/route_judge.hpp"
#include "analysis/expectations/timeline.hpp"

#include <ticknet/simulation.hpp>
#include <ticknet/text.hpp>

#include <algorithm>

namespace ticknet {
namespace {

// Each returns what is wrong, or nothing.

std::string weigh(const CountClaim& claim, std::int64_t count, const Scenario& scenario) {
  using Relation = CountClaim::Relation;
  const bool too_many = count > claim.bound && claim.relation != Relation::at_least;
  const bool too_few = count < claim.bound && claim.relation != Relation::at_most;
  if (!too_many && !too_few) return {};
  constexpr std::array verbs{"sent", "received", "dropped", "forwarded", "delivered", "retransmitted", "a window of"};
  std::string subject = claim.node ? "node " + NodeLabels(scenario)[*claim.node] : "the nodes";
  if (claim.is_about_flow()) subject = "flow " + claim.flow;
  return fmt::format("{} had {} {} {}{}: {} too {}", subject, verbs.at(static_cast<std::size_t>(claim.counter)), count,
                     claim.counter == CountClaim::Counter::delivered ? "byte(s)" : "packet(s)",
                     claim.since ? fmt::format(" since {} ms", *claim.since) : "", std::abs(count - claim.bound),
                     too_many ? "many" : "few");
}

std::string weigh(const TransferClaim& claim, const Answer& answer, std::uint64_t seed, const Scenario& scenario) {
  const std::string sent = stream_bytes(seed, claim.from, 0, claim.bytes);
  const auto [wanted, got] = std::mismatch(sent.begin(), sent.end(), answer.bytes.begin(), answer.bytes.end());
  if (wanted == sent.end() && answer.count == claim.bytes) return {};
  const NodeLabels labels(scenario);
  std::string delivered = fmt::format("node {} had delivered {} bytes from node {}, of {} expected", labels[claim.to],
                                      answer.count, labels[claim.from], claim.bytes);
  if (wanted == sent.end() || got == answer.bytes.end()) return delivered;
  return fmt::format("{}; they differ from what was to be sent, first at offset {}", delivered, wanted - sent.begin());
}

}  // namespace

std::vector<Verdict> judge(const Scenario& scenario, std::uint64_t seed, const std::vector<Answer>& answers) {
  std::vector<Verdict> verdicts;
  if (scenario.expectations.empty()) return verdicts;
  const auto lines = scenario.text ? split_lines(*scenario.text) : std::vector<std::string_view>();
  Timeline timeline(scenario);
  std::size_t next = 0;
  for (const Expectation& expectation : scenario.expectations) {
    const auto* count = std::get_if<CountClaim>(&expectation.claim);
    const std::int64_t before = count != nullptr && count->since ? answers.at(next++).count : 0;
    const Answer& answer = answers.at(next++);

    Verdict verdict{expectation.time, expectation.line};
    if (verdict.line > 0) verdict.claim = fmt::format("{}", fmt::join(split_words(lines.at(verdict.line - 1)), " "));
    if (expectation.time > scenario.last_tick()) {
      verdict.explanation = fmt::format("the run is over: it stops at {} ms", scenario.last_tick());
    } else if (!answer.failure.empty()) {
      verdict.explanation = "a test packet could not be forwarded: " + printable(answer.failure);
    } else if (count != nullptr) {
      constexpr std::int64_t plausible = std::int64_t{1} << 60;
      verdict.explanation =
          weigh(*count, std::clamp(answer.count, {}, plausible) - std::clamp(before, {}, plausible), scenario);
    } else if (const auto* transfer = std::get_if<TransferClaim>(&expectation.claim)) {
      verdict.explanation = weigh(*transfer, answer, seed, scenario);
    } else {
      judge_routes(std::get<RouteClaim>(expectation.claim), answer.journeys, timeline.at(expectation.time),
                   NodeLabels(scenario), verdict);
    }
    verdict.held = verdict.explanation.empty();
    if (!verdict.held) verdict.explanation.insert(0, fmt::format("at {} ms, ", expectation.time));
    verdicts.push_back(std::move(verdict));
  }
  std::stable_sort(verdicts.begin(), verdicts.end(),
                   [](const Verdict& a, const Verdict& b) { return a.time < b.time; });
  return verdicts;
}

std::string describe_failure(const Verdict& verdict, const std::string& file) {
  std::string text = fmt::format("{}:{}: expectation failed: {}\n", file, verdict.line, verdict.claim);
  for (const std::string_view line : split_lines(verdict.explanation)) text += fmt::format("  {}\n", line);
  return text;
}

}  // namespace ticknet
