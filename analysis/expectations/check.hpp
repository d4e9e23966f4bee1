// An expectation is handled in two steps. During the run, a Meter measures facts. After the run, a Check compares those
// facts with what the line expects. The grader does the first step inside the sandbox and the second outside it, so a
// student's code never learns the bounds and cannot change the verdict.
#pragma once

#include "analysis/expectations/measure.hpp"
#include "analysis/node_labels.hpp"
#include "analysis/topology_history.hpp"
#include "scenario/fields.hpp"
#include "scenario/validation.hpp"

#include <ticknet/payload_codec.hpp>

#include <memory>
#include <span>

namespace ticknet {

/// Answers the queries of one sort. A run has one object for each sort that it needs, made before the run starts.
class Meter {
 public:
  virtual ~Meter() = default;

  /// Called before the run starts, once for each query.
  virtual void prepare(PayloadReader /*subject*/) {}
  /// Called at the end of the query's tick. It must not change the run.
  virtual Payload read(Time now, const Payload& subject) = 0;
};

struct MeterType {
  /// What a Query calls it.
  std::string_view name;
  std::unique_ptr<Meter> (*make)(Simulation& simulation, const MeasureOptions& options) = nullptr;
};

template <class SomeMeter>
std::unique_ptr<Meter> make_meter(Simulation& simulation, const MeasureOptions& options) {
  return std::make_unique<SomeMeter>(simulation, options);
}

/// What a Check may look at, besides the answers.
struct CheckContext {
  const Scenario& scenario;
  std::uint64_t seed;
  /// The time of the expectation.
  Time time;
  const NodeLabels& labels;
  TopologyHistory& history;
};

/// How an expectation is false.
struct Violation {
  /// What happened instead, with one example on each line.
  std::string explanation;
  /// The nodes of the first example, for the report to draw.
  std::vector<NodeId> path{};
};

/// The claim of one `expect` line. Override validate() too if the line names nodes, links or flows.
class Check : public detail::Claim {
 public:
  /// What must be measured for an expectation at this time. A query must not reveal the expected value.
  virtual std::vector<Query> queries(Time time) const = 0;

  /// `answers` has an answer for each query. They come from a process that runs a student's code, so they can be
  /// anything. No result means that the expectation holds.
  virtual std::optional<Violation> judge(std::span<const Payload> answers, const CheckContext& context) const = 0;
};

/// What one file in kinds/ defines.
struct ExpectationKind {
  /// Reads the words after the keyword, and sets the expectation's `other_claim` to a new Check. (The three claims of
  /// scenario.hpp go in `claim` instead.) Returns false if a mistake leaves nothing to check.
  using Read = bool (*)(detail::Fields& fields, Expectation& expectation);

  detail::Choices<Read> keywords;
  /// Shown when a line is wrong: "transferred A B SIZE".
  std::vector<std::string_view> syntax;
  MeterType meter;
};

// The Checks for the three claims of scenario.hpp.
std::unique_ptr<Check> reachability_check(const RouteClaim& claim);
std::unique_ptr<Check> loop_free_check(const RouteClaim& claim);
std::unique_ptr<Check> shortest_paths_check(const RouteClaim& claim);
std::unique_ptr<Check> counter_check(const CountClaim& claim);
std::unique_ptr<Check> transfer_check(const TransferClaim& claim);

}  // namespace ticknet
