#include "scenario/lines.hpp"
#include "scenario/link_options.hpp"

#include <ticknet/text.hpp>

namespace ticknet::detail {
namespace {

bool parse_half_duplex(std::string_view word, std::string_view what) {
  return choose<bool>(word, what, {{"full", false}, {"half", true}});
}

DelayShape parse_shape(std::string_view word, std::string_view what) {
  return choose<DelayShape>(
      word, what, {{"uniform", DelayShape::uniform}, {"normal", DelayShape::normal}, {"pareto", DelayShape::pareto}});
}

std::string parse_name(std::string_view word, std::string_view what) {
  if (word.empty()) throw ValueError(fmt::format("{}= needs a value", what));
  return std::string(word);
}

void read_link_options(Fields& fields, const Scenario& scenario, LinkSpec& link) {
  std::vector<Fields::Option> options = changeable_options(link.exact);
  options.insert(options.end(),
                 {option("duplex", link.exact.half_duplex, parse_half_duplex),
                  option("queue", link.exact.order, parse_order), option("delay", link.exact.delay, parse_shape)});
  if (scenario.timing != Timing::exact) {
    for (Fields::Option& each : options) {
      each.read = [](std::string_view, std::string_view key) {
        throw ValueError(fmt::format("{}= needs exact timing", key), exact_timing_hint);
      };
    }
  }
  options.push_back(option("name", link.name, parse_name));
  fields.options(options);
}

void read_link(Fields& fields, Scenario& scenario) {
  LinkSpec link;
  link.line = fields.line();
  const auto a = fields.port("the first end");
  const auto b = fields.port("the second end");
  link.rate = fields.take("the rate", parse_rate).value_or(link.rate);
  link.latency = fields.time("the latency").value_or(Time());
  link.loss = fields.take("LOSS", parse_real).value_or(0);
  link.jitter = fields.take("JITTER", parse_real).value_or(0);
  const auto read_state = [&] { link.up = fields.accept("up") || (!fields.accept("down") && link.up); };
  read_state();
  if (fields.more()) read_link_options(fields, scenario, link);
  read_state();
  if (!a || !b) return;
  link.a = *a;
  link.b = *b;
  scenario.links.push_back(link);
}

void validate_link_end(Validation& validation, const LinkSpec& link, int side) {
  const Port port = link.end(side);
  const NodeSpec* node = validation.require_node(port.node, link.line);
  if (node == nullptr) return;
  if (port.iface < 0 || port.iface >= node->interfaces) {
    std::string has = fmt::format("only interfaces 0 to {}", node->interfaces - 1);
    if (node->interfaces <= 1) has = node->interfaces == 1 ? "only interface 0" : "no interfaces";
    validation.findings.error(link.line,
                              fmt::format("node {} has {}, so there is no {}", port.node, has, to_string(port)),
                              fmt::format("interfaces count from 0; line {} says how many the node has", node->line));
  } else if (const LinkSpec* first = validation.find_link(port); first != &link || (side == 1 && link.a == link.b)) {
    validation.findings.error(link.line, fmt::format("{} is already used on line {}", to_string(port), first->line),
                              "an interface takes one link; give the node another interface");
  }
}

void validate_links(Validation& validation) {
  std::map<std::string_view, int> lines_by_name;
  for (const LinkSpec& link : validation.scenario.links) {
    for (const int side : {0, 1}) validate_link_end(validation, link, side);
    validation.check_time(link.latency, link.line);
    check_link_values(link, validation.findings);
    if (link.name.empty()) continue;
    if (const auto [first, added] = lines_by_name.emplace(link.name, link.line); !added) {
      validation.findings.error(
          link.line, fmt::format("the link on line {} is already named {}", first->second, in_quotes(link.name)));
    }
  }
}

}  // namespace

ScenarioLine link_line() {
  return {{{"link", "link A.I B.J RATE LATENCY LOSS JITTER [up|down] [KEY=VALUE...]", read_link}}, validate_links};
}

}  // namespace ticknet::detail
