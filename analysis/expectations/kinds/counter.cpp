// expect TIME sent|received|dropped|forwarded all|ID <=|>=|= N [since=TIME]
// expect TIME delivered|retransmitted|window FLOW <=|>=|= N [since=TIME]
#include "analysis/expectations/check.hpp"

#include <algorithm>
#include <array>

namespace ticknet {
namespace {

using Counter = CountClaim::Counter;
using Relation = CountClaim::Relation;

constexpr const char* counter_meter = "counters";
constexpr NodeId all_nodes = -1;

// The subject is the counter, a node, and the name of a flow. The answer is the counter's value.
class CounterMeter : public Meter {
 public:
  CounterMeter(Simulation& simulation, const MeasureOptions& /*options*/) : simulation_(simulation) {}

  Payload read(Time /*now*/, const Payload& subject) override {
    PayloadReader in(subject);
    const auto counter = static_cast<Counter>(in.u8());
    const NodeId node = in.i32();
    const std::string flow = in.text(in.remaining());
    const bool of_flow = CountClaim{counter}.is_about_flow();
    return PayloadWriter().i64(of_flow ? flow_value(counter, flow) : node_value(counter, node)).finish();
  }

 private:
  std::int64_t flow_value(Counter counter, const std::string& name) const {
    const FlowCounters& flow = simulation_.flow_counters(simulation_.scenario().find_flow(name).value());
    if (counter == Counter::window) return static_cast<std::int64_t>(std::clamp(flow.window, 0.0, 1e15));
    return counter == Counter::delivered ? flow.delivered_bytes : flow.retransmitted_packets;
  }

  std::int64_t node_value(Counter counter, NodeId node) const {
    constexpr std::array members{&NodeCounters::sent, &NodeCounters::received, &NodeCounters::dropped,
                                 &NodeCounters::forwarded};
    const auto member = members.at(static_cast<std::size_t>(counter));
    if (node != all_nodes) return simulation_.node_counters(node).*member;
    std::int64_t sum = 0;
    for (const NodeSpec& each : simulation_.scenario().nodes) sum += simulation_.node_counters(each.id).*member;
    return sum;
  }

  const Simulation& simulation_;
};

class CounterCheck : public Check {
 public:
  explicit CounterCheck(CountClaim claim) : claim_(std::move(claim)) {}

  std::vector<Query> queries(Time time) const override {
    PayloadWriter out;
    out.u8(static_cast<int>(claim_.counter)).i32(claim_.node.value_or(all_nodes)).text(claim_.flow);
    std::vector<Query> queries{{time, counter_meter, out.finish()}};
    if (claim_.since) queries.push_back({*claim_.since, counter_meter, out.finish()});
    return queries;
  }

  std::optional<Violation> judge(std::span<const Payload> answers, const CheckContext& context) const override {
    const std::int64_t count = value_in(answers[0]) - (claim_.since ? value_in(answers[1]) : 0);
    const bool too_many = count > claim_.bound && claim_.relation != Relation::at_least;
    const bool too_few = count < claim_.bound && claim_.relation != Relation::at_most;
    if (!too_many && !too_few) return std::nullopt;

    constexpr std::array verbs{"sent", "received", "dropped", "forwarded", "delivered", "retransmitted", "a window of"};
    std::string subject = claim_.node ? "node " + context.labels[*claim_.node] : "the nodes";
    if (claim_.is_about_flow()) subject = "flow " + claim_.flow;
    return Violation{fmt::format("{} had {} {} {}{}: {} too {}", subject,
                                 verbs.at(static_cast<std::size_t>(claim_.counter)), count,
                                 claim_.counter == Counter::delivered ? "byte(s)" : "packet(s)",
                                 claim_.since ? fmt::format(" since {} ms", *claim_.since) : "",
                                 std::abs(count - claim_.bound), too_many ? "many" : "few")};
  }

 private:
  // Clamped, so that a forged value cannot make the arithmetic overflow.
  static std::int64_t value_in(const Payload& answer) {
    return std::clamp(PayloadReader(answer).i64(), std::int64_t{0}, std::int64_t{1} << 60);
  }

  CountClaim claim_;
};

template <Counter counter>
ParsedClaim read_counter(detail::Fields& fields) {
  CountClaim claim{counter};
  if (claim.is_about_flow()) {
    claim.flow = fields.word("the flow").value_or("");
  } else if (!fields.accept("all")) {
    claim.node = fields.node("the node");
  }
  const detail::Choices<Relation> relations{
      {"<=", Relation::at_most}, {">=", Relation::at_least}, {"=", Relation::exactly}};
  claim.relation =
      fields.accept("==") ? Relation::exactly : fields.choice("the comparison", relations).value_or(claim.relation);
  claim.bound = counter == Counter::delivered ? fields.take("the bound", parse_size).value_or(0)
                                              : fields.count("the bound").value_or(0);
  fields.options({detail::option("since", claim.since, parse_time)});
  return claim;
}

}  // namespace

ExpectationKind counter_kind() {
  return {{{"sent", read_counter<Counter::sent>},
           {"received", read_counter<Counter::received>},
           {"dropped", read_counter<Counter::dropped>},
           {"forwarded", read_counter<Counter::forwarded>},
           {"delivered", read_counter<Counter::delivered>},
           {"retransmitted", read_counter<Counter::retransmitted>},
           {"window", read_counter<Counter::window>}},
          {"sent|received|dropped|forwarded all|ID <=|>=|= N [since=TIME]",
           "delivered|retransmitted|window FLOW <=|>=|= N [since=TIME]"},
          {counter_meter, make_meter<CounterMeter>},
          check_for_claim<CountClaim, CounterCheck>};
}

}  // namespace ticknet
