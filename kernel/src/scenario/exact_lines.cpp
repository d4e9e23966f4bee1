#include "scenario/line_forms.hpp"
#include "scenario/validation.hpp"

#include <ticknet/text.hpp>

#include <limits>

namespace ticknet::detail {
namespace {

Buffer parse_buffer(std::string_view word, std::string_view what) {
  if (!word.ends_with('p') && !word.ends_with('P')) return {parse_size(word, what), Buffer::Unit::bytes};
  return {parse_integer(word.substr(0, word.size() - 1), what, 0, std::numeric_limits<int>::max()),
          Buffer::Unit::packets};
}

QueueOrder parse_order(std::string_view word, std::string_view what) {
  return choose<QueueOrder>(word, what, {{"fifo", QueueOrder::fifo}, {"lifo", QueueOrder::lifo}});
}

bool parse_half_duplex(std::string_view word, std::string_view what) {
  return choose<bool>(word, what, {{"full", false}, {"half", true}});
}

DelayShape parse_shape(std::string_view word, std::string_view what) {
  return choose<DelayShape>(
      word, what, {{"uniform", DelayShape::uniform}, {"normal", DelayShape::normal}, {"pareto", DelayShape::pareto}});
}

std::vector<std::string_view> parts_of(std::string_view word, std::size_t most, std::string_view form) {
  std::vector<std::string_view> parts;
  for (std::size_t from = 0, colon = 0; colon != std::string_view::npos; from = colon + 1) {
    colon = word.find(':', from);
    parts.push_back(word.substr(from, colon - from));
  }
  if (parts.size() < 2 || parts.size() > most)
    throw ValueError(fmt::format("the form is {}, not {}", form, in_quotes(word)));
  return parts;
}

BurstLoss parse_burst(std::string_view word, std::string_view what) {
  const auto parts = parts_of(word, 3, "burst=ENTER:LEAVE[:LOSS]");
  return {parse_real(parts[0], what), parse_real(parts[1], what), parts.size() > 2 ? parse_real(parts[2], what) : 1};
}

Reordering parse_reordering(std::string_view word, std::string_view what) {
  const auto parts = parts_of(word, 2, "reorder=CHANCE:TIME");
  return {parse_real(parts[0], what), parse_time(parts[1], what)};
}

std::string parse_name(std::string_view word, std::string_view what) {
  if (word.empty()) throw ValueError(fmt::format("{}= needs a value", what));
  return std::string(word);
}

template <class Target, class Parse>
Fields::Option option(std::string_view key, Target& target, Parse parse) {
  return {key, [&target, parse](std::string_view value, std::string_view what) { target = parse(value, what); }};
}

// What both `link` and `setlink` take; their members have the same names.
template <class Target>
std::vector<Fields::Option> changeable_options(Target& target) {
  return {option("buffer", target.buffer, parse_buffer), option("reverse", target.reverse_rate, parse_rate),
          option("pps", target.packets_per_second, parse_real), option("burst", target.burst, parse_burst),
          option("reorder", target.reordering, parse_reordering)};
}

}  // namespace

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

void read_link_update(Fields& fields, Scenario& scenario) {
  const auto time = fields.time("the time");
  const auto a = fields.port("the first end");
  const auto b = fields.port("the second end");
  if (!fields.more()) fields.word("what to change");
  LinkUpdate update{a.value_or(Port()), b.value_or(Port())};
  std::vector<Fields::Option> options = changeable_options(update);
  options.insert(options.end(), {option("rate", update.rate, parse_rate), option("latency", update.latency, parse_time),
                                 option("loss", update.loss, parse_real), option("jitter", update.jitter, parse_real)});
  fields.options(options);
  if (time && a && b) scenario.events.push_back({*time, update, fields.line()});
}

void read_flow(Fields& fields, Scenario& scenario) {
  FlowSpec flow;
  flow.line = fields.line();
  flow.name = fields.word("NAME").value_or("");
  const auto from = fields.node("FROM");
  const auto to = fields.node("TO");
  flow.bytes = fields.take("AMOUNT", parse_size).value_or(1);
  flow.start = fields.time("START").value_or(Time());
  flow.variant = fields.word("VARIANT").value_or(flow.variant);
  while (fields.peek().find('=') != std::string_view::npos)
    flow.options.push_back(fields.word("an option").value_or(""));
  if (!from || !to) return;
  flow.from = *from;
  flow.to = *to;
  scenario.flows.push_back(std::move(flow));
}

void read_processing(Fields& fields, Scenario& scenario) {
  ProcessingSpec processing{.line = fields.line()};
  const bool all = fields.accept("all");
  if (!all) processing.node = fields.node("the node");
  processing.time = fields.time("the time").value_or(Time());
  fields.options({option("queue", processing.order, parse_order), option("buffer", processing.buffer, parse_buffer)});
  if (all || processing.node) scenario.processing.push_back(processing);
}

}  // namespace ticknet::detail
