#include "analysis/expectations/witness.hpp"

#include "analysis/expectations/probe.hpp"
#include "analysis/expectations/timeline.hpp"

namespace ticknet {
namespace {

std::int64_t read_counter(const Simulation& simulation, const CountClaim& claim) {
  if (claim.is_about_flow()) {
    const FlowCounters& flow = simulation.flow_counters(simulation.scenario().find_flow(claim.flow).value());
    if (claim.counter == CountClaim::Counter::window)
      return static_cast<std::int64_t>(std::clamp(flow.window, 0.0, 1e15));
    return claim.counter == CountClaim::Counter::delivered ? flow.delivered_bytes : flow.retransmitted_packets;
  }
  constexpr std::array members{&NodeCounters::sent, &NodeCounters::received, &NodeCounters::dropped,
                               &NodeCounters::forwarded};
  const auto member = members.at(static_cast<std::size_t>(claim.counter));
  if (claim.node) return simulation.node_counters(*claim.node).*member;
  std::int64_t sum = 0;
  for (const NodeSpec& node : simulation.scenario().nodes) sum += simulation.node_counters(node.id).*member;
  return sum;
}

}  // namespace

Witness::Witness(std::vector<Question> questions, Console& console)
    : questions_(std::move(questions)), console_(console) {
  for (const Question& question : questions_) {
    if (const auto* transfer = std::get_if<TransferClaim>(&question.claim)) {
      std::size_t& wanted = transfers_[{transfer->from, transfer->to}].wanted;
      wanted = std::max(wanted, static_cast<std::size_t>(transfer->bytes));
    }
  }
}

void Witness::on_deliver(Time /*now*/, NodeId node, NodeId from, std::string_view bytes) {
  const auto found = transfers_.find({from, node});
  if (found == transfers_.end()) return;
  Delivered& delivered = found->second;
  delivered.count += std::ssize(bytes);
  delivered.bytes += bytes.substr(0, delivered.wanted - delivered.bytes.size());
}

std::vector<Answer> Witness::attend(Simulation& simulation) {
  if (!transfers_.empty()) simulation.observe(*this);
  std::multimap<Time, std::size_t> agenda;
  for (const Question& question : questions_) agenda.emplace(question.time, agenda.size());

  std::vector<Answer> answers(questions_.size());
  std::optional<Timeline> timeline;
  const Answer* all_routes = nullptr;  // several claims of one moment share its probes
  Time probed;
  for (const auto& [time, index] : agenda) {
    if (time > simulation.scenario().last_tick()) break;
    simulation.run_until(time);
    const auto& claim = questions_[index].claim;
    Answer& answer = answers[index];
    if (const auto* count = std::get_if<CountClaim>(&claim)) {
      answer.count = read_counter(simulation, *count);
    } else if (const auto* transfer = std::get_if<TransferClaim>(&claim)) {
      const Delivered& delivered = transfers_.at({transfer->from, transfer->to});
      answer = {.count = delivered.count, .bytes = delivered.bytes};
    } else if (const auto& route = std::get<RouteClaim>(claim);
               !route.pair && all_routes != nullptr && probed == time) {
      answer = *all_routes;
    } else {
      if (!timeline) timeline.emplace(simulation.scenario());
      answer = probe_routes(simulation, timeline->at(time), route, time, console_);
      all_routes = route.pair ? nullptr : &answer;
      probed = time;
    }
  }
  end_ = simulation.run();
  return answers;
}

}  // namespace ticknet
