// page/types.d.ts describes the data that this file puts into the page.
#include "report/report.hpp"

#include "analysis/node_labels.hpp"
#include "report/pages.hpp"
#include "support/files.hpp"
#include "support/json.hpp"

#include <ticknet/text.hpp>
#include <ticknet/units.hpp>

#include <charconv>

namespace ticknet {
namespace {

constexpr std::size_t most_nodes = 1000;
constexpr std::size_t most_links = 2500;
constexpr std::size_t most_listed = 100;

bool can_be_drawn(const Scenario& scenario) {
  return scenario.nodes.size() <= most_nodes && scenario.links.size() <= most_links;
}

Json ms(Time time) { return json_number(time / 1ms); }

Json rounded(double value) {
  if (!std::isfinite(value)) return nullptr;
  const std::string digits = fmt::format("{:.5g}", value);
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return json_number(value);
}

std::string cut(std::string_view text, std::size_t longest = 40) {
  return text.size() <= longest ? std::string(text) : std::string(text.substr(0, longest)) + "…";
}

template <class Items, class Convert>
Json list_of(const Items& items, Convert convert, std::size_t most = SIZE_MAX) {
  Json list = Json::array();
  for (const auto& item : items) {
    if (list.size() < most) list.push_back(convert(item));
  }
  return list;
}

Json network_of(const Scenario& scenario, const ReplayLog& replay, const TextLog& text) {
  const NodeLabels labels(scenario);
  Json nodes(scenario.nodes.size(), nullptr);
  for (const NodeSpec& node : scenario.nodes) {
    nodes[node.id] = {
        {"name", cut(labels[node.id])}, {"control", cut(node.control)}, {"application", cut(node.application)}};
  }
  const auto link = [](const LinkSpec& spec) -> Json {
    return {{"name", cut(spec.label())},
            {"ends", {spec.a.node, spec.b.node}},
            {"ifaces", {spec.a.iface, spec.b.iface}},
            {"up", spec.up},
            {"about", spell_rate(spec.rate) + ", " + fmt::format("{} ms", spec.latency)}};
  };
  const auto entry = [](const TextLog::Entry& each) { return Json::array({ms(each.time), each.node, each.text}); };
  const auto hop = [](const ReplayLog::Hop& each) {
    return Json::array({ms(each.start), rounded((each.arrival - each.start) / 1ms), each.direction,
                        static_cast<int>(each.kind), each.source, printed_address(each.destination), each.sequence,
                        each.lost ? 1 : 0, each.label});
  };
  const auto drop = [](const ReplayLog::Drop& each) {
    return Json::array({ms(each.time), each.node, each.direction, to_string(each.reason), each.source,
                        printed_address(each.destination), each.sequence});
  };
  const auto trace = [](const ReplayLog::Trace& each) -> Json {
    return {{"time", ms(each.time)},
            {"from", each.from},
            {"to", printed_address(each.to)},
            {"directions", each.directions},
            {"outcome", each.outcome}};
  };
  return {{"nodes", nodes},
          {"links", list_of(scenario.links, link)},
          {"switches", list_of(text.switches,
                               [](const auto& each) {
                                 return Json::array({ms(each.time), each.link, each.up});
                               })},
          {"hops", list_of(replay.hops, hop)},
          {"hopsEnd", replay.hops_end ? ms(*replay.hops_end) : Json()},
          {"drops", list_of(replay.drops, drop)},
          {"traces", list_of(replay.traces, trace)},
          {"lines", list_of(text.lines.entries, entry)},
          {"tables", list_of(text.tables.entries, entry)}};
}

// `describe` returns the name of a series, and anything else that the page needs to know about it.
template <class Describe>
Json series_of(const SeriesStore& store, const SeriesStore::Group& group, Describe describe) {
  return list_of(group.series, [&](const auto& series) {
    Json json = describe(series.first);
    json["id"] = series.first.first;
    for (std::size_t column = 0; column < group.columns.size(); ++column) {
      Json& values = json["values"][group.columns[column].name];
      for (std::size_t bin = 0; bin < store.bins(); ++bin)
        values.push_back(rounded(store.value(group, series.second, bin, column)));
    }
    return json;
  });
}

Json all_series(const SeriesStore& store, const Summary& summary, const Scenario& scenario) {
  std::vector<bool> hosts(scenario.nodes.size());
  for (const NodeSpec& node : scenario.nodes)
    hosts[node.id] = node.interfaces == 1 || !node.application.ends_with("EmptyApp");
  const auto link = [&](const auto& key) -> Json {
    const Summary::Link& direction = summary.links[key.first];
    const std::string& name = scenario.links[key.first / 2].name;
    return {{"name", fmt::format("{}{} → {}", name.empty() ? "" : cut(name, 20) + ": ", cut(direction.from, 20),
                                 cut(direction.to, 20))}};
  };
  const auto node = [&](const auto& key) -> Json {
    return {{"name", cut(summary.nodes[key.first].name)}, {"host", bool{hosts[key.first]}}};
  };
  const auto flow = [&](const auto& key) -> Json { return {{"name", cut(scenario.flows[key.first].name)}}; };
  const auto recorded = [&](const auto& key) -> Json {
    return {{"name", cut(summary.nodes[key.first].name)}, {"series", key.second}};
  };
  return {{"width", ms(store.width())},
          {"bins", store.bins()},
          {"links", series_of(store, store.links, link)},
          {"nodes", series_of(store, store.nodes, node)},
          {"flows", series_of(store, store.flows, flow)},
          {"recorded", series_of(store, store.recorded, recorded)}};
}

Json flow_row(const Summary::Flow& flow) {
  return {
      {"name", cut(flow.spec.name)},       {"path", cut(flow.from) + " → " + cut(flow.to)},
      {"variant", cut(flow.spec.variant)}, {"delivered", flow.counters.delivered_bytes},
      {"start", ms(flow.spec.start)},      {"finish", flow.counters.finished ? ms(*flow.counters.finished) : Json()},
      {"rate", rounded(flow.rate_bps)},    {"resent", flow.counters.retransmitted_packets}};
}

}  // namespace

Report::Report(Simulation& simulation, const PacketFilter& filter)
    : simulation_(simulation),
      filter_(filter),
      replay_(simulation.scenario(), filter),
      text_(filter),
      series_(simulation.scenario().sample) {
  simulation.observe(text_);
  if (can_be_drawn(simulation.scenario())) simulation.observe_packets(replay_);
}

std::vector<std::string> Report::omissions() const {
  std::vector<std::string> notes;
  const Scenario& scenario = simulation_.scenario();
  const auto note_end = [&](const char* what, const std::optional<Time>& end) {
    if (end && can_be_drawn(scenario))
      notes.push_back(
          fmt::format("{} after {} ms. Run again with --span FROM..TO to keep another stretch.", what, end->ms()));
  };
  if (!can_be_drawn(scenario)) {
    notes.push_back(
        fmt::format("The network and its replay: it has more than {} nodes or {} links.", most_nodes, most_links));
  }
  if (filter_.from() > 0 || filter_.to() < Time::max())
    notes.emplace_back("Packets, tables and printed lines outside the --span given.");
  if (filter_.is_selective()) notes.emplace_back("Packets that --node, --link or --flow did not select.");
  note_end("Packets", replay_.hops_end);
  note_end("Drops", replay_.drops_end);
  note_end("Traceroutes", replay_.traces_end);
  note_end("Printed lines", text_.lines.end);
  note_end("Routing tables", text_.tables.end);
  if (text_.switches_end)
    notes.push_back(fmt::format("Links going up and down after {} ms.", text_.switches_end->ms()));
  if (series_.width() > scenario.sample) {
    notes.push_back(fmt::format("Detail finer than {} in the plots. The CSV files have every {}.",
                                spell_time(series_.width()), spell_time(scenario.sample)));
  }
  for (const auto& [group, what] : {std::pair{&series_.links, "link directions"},
                                    {&series_.nodes, "nodes"},
                                    {&series_.flows, "flows"},
                                    {&series_.recorded, "recorded series"}}) {
    if (group->overflowed)
      notes.push_back(fmt::format("Plots of all but the first {} {} to be busy.", group->most_series, what));
  }
  if (scenario.flows.size() > most_listed)
    notes.push_back(fmt::format("All but the first {} rows of the table of flows.", most_listed));
  if (text_.delivery_stride > 1) notes.push_back(fmt::format("All but one message in {}.", text_.delivery_stride));
  return notes;
}

std::string Report::html(const Summary& summary, const std::vector<Verdict>& verdicts) {
  const Scenario& scenario = simulation_.scenario();
  series_.finish(summary.length);
  std::vector<Verdict> failures = verdicts;
  std::erase_if(failures, [](const Verdict& verdict) { return verdict.held; });
  std::vector<std::string> omitted = omissions();
  if (failures.size() > most_listed)
    omitted.push_back(fmt::format("All but the first {} false expectations.", most_listed));
  const auto failure = [](const Verdict& verdict) -> Json {
    return {{"time", ms(verdict.time)},
            {"line", verdict.line},
            {"claim", cut(verdict.claim, 100)},
            {"explanation", cut(verdict.explanation, 500)},
            {"path", verdict.path}};
  };
  const auto delivery = [](const TextLog::Delivery& each) {
    return Json::array({rounded(each.message.created / 1ms), each.message.bytes, rounded(each.latency / 1ms)});
  };
  const Json data{
      {"title", cut(fs::path(scenario.path).filename().string(), 200)},
      {"about", fmt::format("{} node(s), {} link(s), {} timing, seed {}", scenario.nodes.size(), scenario.links.size(),
                            scenario.timing == Timing::exact ? "exact" : "classic", simulation_.options().seed)},
      {"length", ms(summary.length)},
      {"start", ms(std::min(filter_.from(), summary.length))},
      {"omitted", omitted},
      {"expectations", verdicts.size()},
      {"failed", failures.size()},
      {"failures", list_of(failures, failure, most_listed)},
      {"flows", list_of(summary.flows, flow_row, most_listed)},
      {"messages", list_of(text_.deliveries, delivery)},
      {"network", can_be_drawn(scenario) ? network_of(scenario, replay_, text_) : Json()},
      {"series", all_series(series_, summary, scenario)}};
  return fill_page(report_template(), to_text(data));
}

}  // namespace ticknet
