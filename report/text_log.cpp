#include "report/text_log.hpp"

#include <algorithm>

namespace ticknet {
namespace {

constexpr std::size_t line_budget = 500'000;
constexpr std::size_t table_budget = 700'000;
constexpr std::size_t most_switches = 4000;
constexpr std::size_t most_deliveries = 3000;

// An upper bound on the bytes that the text takes in the page, after escaping.
std::size_t escaped_size(std::string_view text) {
  std::size_t size = 0;
  for (const char c : text) {
    const bool plain = c >= ' ' && c <= '~' && c != '<' && c != '"' && c != '\\';
    size += plain ? 1 : c == '\n' ? 2 : 6;
  }
  return size;
}

void append(TextLog::Text& log, const Output& output, bool continues, std::size_t budget) {
  constexpr std::size_t entry_size = 36;
  if (log.end) return;
  log.size += escaped_size(output.text) + (continues ? 0 : entry_size);
  if (log.size > budget) {
    log.end = output.time;
    if (continues) log.entries.pop_back();  // half a table would mislead
  } else if (continues) {
    log.entries.back().text += output.text;
  } else {
    log.entries.push_back({output.time, output.node, std::string(output.text)});
  }
}

}  // namespace

void TextLog::on_dump(Time now, NodeId node, Dump::Kind kind) {
  dumping_routes_ = kind == Dump::Kind::routes;
  if (dumping_routes_ && filter_.includes(now))
    append(tables, {now, node, Output::Source::dump, ""}, false, table_budget);
}

void TextLog::on_output(const Output& output) {
  if (!filter_.includes(output.time)) return;
  if (output.source == Output::Source::dump && dumping_routes_) {
    append(tables, output, true, table_budget);
    return;
  }
  const Entry* last = lines.entries.empty() ? nullptr : &lines.entries.back();
  append(lines, output, last != nullptr && last->node == output.node && last->time == output.time, line_budget);
}

void TextLog::on_link_switch(Time now, int link, bool up) {
  if (switches_end) return;
  switches.push_back({now, link, up});
  if (switches.size() == most_switches) switches_end = now;
}

void TextLog::on_message_delivered(Time now, const Message& message) {
  if (delivered_++ % delivery_stride != 0) return;
  deliveries.push_back({message, now - message.created});
  if (deliveries.size() < most_deliveries) return;
  for (std::size_t i = 0; i < most_deliveries / 2; ++i) deliveries[i] = deliveries[2 * i];
  deliveries.resize(most_deliveries / 2);
  delivery_stride *= 2;
}

}  // namespace ticknet
