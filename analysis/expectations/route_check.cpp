#include "analysis/expectations/route_check.hpp"

#include <ticknet/text.hpp>

#include <fmt/ranges.h>

#include <algorithm>

namespace ticknet {
namespace {

std::string describe_probe_failure(const Failure& failure) {
  if (failure.kind == Failure::Kind::bad_input) return to_string(failure.diagnostic);
  std::string text = failure.diagnostic.message + "\n" + failure.backtrace;
  text.erase(text.find_last_not_of('\n') + 1);
  return text;
}

}  // namespace

Route::Route(const Probe& probe, const Topology& topology, const NodeLabels& labels)
    : probe_(probe), topology_(topology), labels_(labels), taken_(walk(probe.path)) {}

Route::Walk Route::walk(const std::vector<int>& path) const {
  Walk walked{{from()}};
  for (const int iface : path) {
    const Topology::Edge* edge = topology_.usable_edge(walked.nodes.back(), iface);
    if (edge == nullptr) {
      walked.blocked_iface = iface;
      break;
    }
    walked.nodes.push_back(edge->peer.node);
    walked.edges.push_back(edge);
  }
  return walked;
}

std::int64_t Route::cost(Cost kind) const {
  std::int64_t total = 0;
  for (const Topology::Edge* edge : taken_.edges)
    total = std::min(total + topology_.cost(*edge, kind), Time::max().ns());
  return total;
}

std::string Route::format(const std::vector<NodeId>& nodes) const {
  std::string text;
  for (const NodeId node : nodes) text += (text.empty() ? "" : " -> ") + labels_[node];
  return text;
}

Violation Route::describe_loop() const {
  const std::vector<NodeId> loop = walk(probe_.loop).nodes;
  return {"loops: " + format(loop), loop};
}

Violation Route::describe_loss() const {
  if (loops()) return describe_loop();
  const std::string& last = labels_[nodes().back()];
  const std::string after = nodes().size() > 1 ? " after " + format(nodes()) : "";
  if (const auto iface = taken_.blocked_iface)
    return {fmt::format("is lost{}: {} sends it on interface {}, whose link is down", after, last, *iface), nodes()};
  if (!probe_.expired) return {fmt::format("is dropped by {}{}", last, after), nodes()};
  return {fmt::format("runs out of TTL at {}{} (`parameter initial_ttl` allows longer paths)", last, after), nodes()};
}

std::optional<std::pair<NodeId, NodeId>> read_pair(detail::Fields& fields) {
  const auto from = fields.node("the first node");
  const auto to = fields.node("the second node");
  return from && to ? std::optional(std::pair(*from, *to)) : std::nullopt;
}

void RouteCheck::validate(detail::Validation& validation, Time /*time*/, int line) const {
  if (!pairs_) return;
  for (const NodeId node : {pairs_->first, pairs_->second}) validation.require_node(node, line);
}

std::optional<Violation> RouteCheck::judge(std::span<const Payload> answers, const CheckContext& context) const {
  const auto [probes, failure] = decode_route_answer(answers.front());
  if (failure) return Violation{"a test packet could not be forwarded: " + printable(describe_probe_failure(*failure))};

  const Topology& topology = context.history.at(context.time);
  const auto is_about = [](const Probe& probe, auto pair) { return pair == std::pair(probe.from, probe.to); };
  if (!std::ranges::equal(probes, pairs_of(pairs_, topology.node_count()), is_about))
    return Violation{"the run reported on other pairs of nodes than it was asked about"};

  constexpr int most_examples = 4;
  const RouteTest test = make_test(topology);
  std::vector<std::string> examples;
  std::vector<NodeId> first_path;
  int wrong = 0;
  for (const Probe& probe : probes) {
    const auto violation = test(Route(probe, topology, context.labels));
    if (!violation || ++wrong > most_examples) continue;
    if (wrong == 1) first_path = violation->path;
    examples.push_back(
        fmt::format("{} -> {} {}", context.labels[probe.from], context.labels[probe.to], violation->explanation));
  }
  if (wrong == 0) return std::nullopt;
  if (wrong > most_examples) examples.push_back(fmt::format("and {} more pair(s)", wrong - most_examples));
  return Violation{fmt::format("{}", fmt::join(examples, "\n")), first_path};
}

}  // namespace ticknet
