#include "networks/generate.hpp"

#include "networks/graphs.hpp"
#include "support/process.hpp"

#include <ticknet/text.hpp>
#include <ticknet/topology.hpp>
#include <ticknet/units.hpp>

#include <algorithm>
#include <deque>

namespace ticknet {
namespace {

Graph make_graph(const GenerateOptions& options, Random& random) {
  const std::vector<std::string> kinds{"ring", "grid", "tree", "fat-tree", "random"};
  const std::string kind = lowercase(options.kind);
  if (std::count(kinds.begin(), kinds.end(), kind) == 0) {
    throw ValueError("there is no kind of network " + in_quotes(options.kind),
                     did_you_mean(kind, kinds, "the kinds are " + join_words(kinds)));
  }
  if (options.size.empty()) throw ValueError("the size is missing", "such as: ring 8, grid 3x4, fat-tree 4");
  const Limits limits;
  const auto number = [&](std::string_view word, std::int64_t most) {
    return static_cast<int>(parse_integer(word, "the size", 1, most));
  };
  if (kind == "grid") {
    const std::size_t x = lowercase(options.size).find('x');
    const int rows = number(options.size.substr(0, x), limits.nodes);
    return grid(rows, number(options.size.substr(x == std::string::npos ? 0 : x + 1), limits.nodes / rows));
  }
  if (kind == "fat-tree") {
    const int ports = number(options.size, 128);
    if (ports % 2 != 0) throw ValueError("a fat-tree's switches have an even number of ports");
    return fat_tree(ports);
  }
  const int nodes = number(options.size, limits.nodes);
  if (kind == "ring") return ring(nodes);
  if (kind == "tree") return tree(nodes, options.fanout);
  if (std::int64_t{nodes} * std::min(options.degree, nodes) > limits.interfaces) {
    throw LimitError(fmt::format("that is more than {} interfaces", limits.interfaces));
  }
  return random_graph(nodes, options.degree, random);
}

Scenario scenario_for(const Graph& graph, const GenerateOptions& options, Random& random) {
  std::vector<std::int64_t> rates;
  for (std::size_t from = 0, to = 0; to != std::string::npos; from = to + 1) {
    to = options.rates.find(',', from);
    rates.push_back(parse_rate(options.rates.substr(from, to - from), "--rate"));
  }
  const std::size_t dots = options.latency.find("..");
  const Time least = parse_time(options.latency.substr(0, dots), "--latency");
  const Time most = dots == std::string::npos ? least : parse_time(options.latency.substr(dots + 2), "--latency");
  if (most < least) throw ValueError("--latency must go from the shorter time to the longer");
  const double loss = parse_real(options.loss, "--loss");

  Scenario scenario;
  for (NodeId id = 0; id < graph.nodes; ++id) scenario.add_node(options.control, options.application);
  for (const auto& [a, b] : graph.links) {
    const std::int64_t rate = rates[random.below(rates.size())];
    scenario.connect(a, b, rate, least + 1ms * random.integer(0, (most - least).ms())).loss = loss;
  }
  return scenario;
}

// At the end of each period, one link goes down, and the link that went down two periods earlier comes up again.
// If possible the network stays connected, because distance vector never converges after a partition.
void add_failures(Scenario& scenario, int failures, Time period, Random& random) {
  constexpr int tries = 50;
  Topology topology(scenario);
  std::deque<LinkSwitch> broken;
  for (int failure = 1; failure <= failures && !scenario.links.empty(); ++failure) {
    const Time time = period * failure;
    if (broken.size() == 2) {
      topology.apply(
          scenario.events.emplace_back(EventSpec{time, LinkSwitch{broken.front().a, broken.front().b, true}}));
      broken.pop_front();
    }
    for (int attempt = 1; attempt <= tries; ++attempt) {
      const LinkSpec& link = scenario.links[random.below(scenario.links.size())];
      if (topology.usable_edge(link.a.node, link.a.iface) == nullptr) continue;
      const LinkSwitch cut{link.a, link.b, false};
      topology.apply({time, cut});
      if (attempt == tries || topology.ways_to(link.a.node, Cost::hops, link.b.node).contains(link.b.node)) {
        scenario.events.push_back({time, broken.emplace_back(cut)});
        break;
      }
      topology.apply({time, LinkSwitch{link.a, link.b, true}});
    }
  }
}

std::string command_of(const GenerateOptions& options) {
  Command command{"ticknet", "generate", options.kind, options.size};
  const auto add = [&](const char* flag, auto GenerateOptions::*member) {
    if (options.*member != GenerateOptions().*member)
      command.insert(command.end(), {flag, fmt::to_string(options.*member)});
  };
  add("--seed", &GenerateOptions::seed);
  add("--degree", &GenerateOptions::degree);
  add("--fanout", &GenerateOptions::fanout);
  add("--rate", &GenerateOptions::rates);
  add("--latency", &GenerateOptions::latency);
  add("--loss", &GenerateOptions::loss);
  add("--control", &GenerateOptions::control);
  add("--application", &GenerateOptions::application);
  add("--failures", &GenerateOptions::failures);
  add("--every", &GenerateOptions::every);
  if (options.expect) command.emplace_back("--expect");
  return to_shell(command);
}

std::string scenario_text(const Scenario& scenario, const GenerateOptions& options, Time period) {
  std::string text = fmt::format("# {}\nparameter stop {}\n\n", command_of(options), spell_time(*scenario.stop));
  for (const NodeSpec& node : scenario.nodes) {
    text += fmt::format("node {} {} {} {}\n", node.id, node.interfaces, node.control, node.application);
  }
  text += "\n";
  for (const LinkSpec& link : scenario.links) {
    text += fmt::format("link {} {} {} {} {} 0\n", to_string(link.a), to_string(link.b), spell_rate(link.rate),
                        spell_time(link.latency), link.loss);
  }
  auto event = scenario.events.begin();
  for (Time time = period; time <= scenario.stop; time += period) {
    if (options.expect) text += fmt::format("\nexpect {0} shortest_paths\nexpect {0} loop_free\n", time - 1ms);
    for (; event != scenario.events.end() && event->time == time; ++event) {
      const auto& change = std::get<LinkSwitch>(event->action);
      text +=
          fmt::format("{}link {} {} {}\n", change.up ? "up" : "down", time, to_string(change.a), to_string(change.b));
    }
  }
  return text;
}

}  // namespace

std::string generate_scenario(const GenerateOptions& options) {
  constexpr int most_failures = 100'000;
  for (const std::string& word : {options.control, options.application}) {
    if (split_words(word).empty() || printable(word) != word || word.find('\n') != std::string::npos) {
      throw ValueError(in_quotes(word) + " cannot be a class");
    }
  }
  const Time period = parse_time(options.every, "--every");
  if (period < 2ms || period > 24h / 3) throw ValueError("--every must be from 2ms to 8h");
  if (options.failures > most_failures) throw LimitError(fmt::format("--failures is at most {}", most_failures));
  Random random({options.seed});
  Scenario scenario = scenario_for(make_graph(options, random), options, random);
  scenario.stop = period * (options.failures + 1);
  add_failures(scenario, options.failures, period, random);
  if (Diagnostics found = validate(scenario); has_errors(found)) throw InputError({found.front()});

  return scenario_text(scenario, options, period);
}

}  // namespace ticknet
