#include "analysis/expectations/evidence.hpp"

#include <ticknet/payload_codec.hpp>

namespace ticknet {
namespace {

template <class Item, class Write>
void write_list(PayloadWriter& out, const std::vector<Item>& items, Write write) {
  out.u32(std::ssize(items));
  for (const Item& item : items) write(item);
}

template <class Read>
auto read_list(PayloadReader& in, Read read) {
  std::vector<decltype(read())> items;
  for (std::uint32_t left = in.u32(); left > 0; --left) items.push_back(read());
  return items;
}

void write_text(PayloadWriter& out, std::string_view text) { out.u32(std::ssize(text)).text(text); }
std::string read_text(PayloadReader& in) { return in.text(in.u32()); }

}  // namespace

std::vector<Question> questions_of(const Scenario& scenario) {
  std::vector<Question> questions;
  for (Question question : scenario.expectations) {
    if (auto* route = std::get_if<RouteClaim>(&question.claim)) *route = {.pair = route->pair};
    if (auto* count = std::get_if<CountClaim>(&question.claim)) {
      const auto since = count->since;
      *count = {count->counter, count->node, count->flow};
      if (since) questions.push_back({*since, *count});
    }
    questions.push_back(question);
  }
  return questions;
}

std::vector<std::pair<NodeId, NodeId>> pairs_of(const RouteClaim& claim, int node_count) {
  if (claim.pair) return {*claim.pair};
  std::vector<std::pair<NodeId, NodeId>> pairs;
  for (NodeId from = 0; from < node_count; ++from) {
    for (NodeId to = 0; to < node_count; ++to) {
      if (from != to) pairs.emplace_back(from, to);
    }
  }
  return pairs;
}

std::string encode(const std::vector<Question>& questions) {
  PayloadWriter out;
  write_list(out, questions, [&](const Question& question) {
    out.time(question.time).u8(static_cast<int>(question.claim.index()));
    if (const auto* route = std::get_if<RouteClaim>(&question.claim)) {
      const auto [from, to] = route->pair.value_or(std::pair(-1, -1));
      out.i32(from).i32(to).i64(0);
    } else if (const auto* count = std::get_if<CountClaim>(&question.claim)) {
      out.i32(static_cast<int>(count->counter)).i32(count->node.value_or(-1)).i64(std::ssize(count->flow));
      out.text(count->flow);
    } else {
      const auto& transfer = std::get<TransferClaim>(question.claim);
      out.i32(transfer.from).i32(transfer.to).i64(transfer.bytes);
    }
  });
  return std::string(out.finish().text());
}

std::vector<Question> decode_questions(std::string_view bytes) {
  PayloadReader in(bytes);
  return read_list(in, [&]() -> Question {
    const Time time = in.time();
    const int kind = in.u8();
    const int first = in.i32();
    const int second = in.i32();
    const std::int64_t size = in.i64();
    if (kind == 0)
      return {time, RouteClaim{.pair = first < 0 ? std::nullopt : std::optional(std::pair(first, second))}};
    if (kind == 2) return {time, TransferClaim{first, second, size}};
    return {time,
            CountClaim{CountClaim::Counter{first}, second < 0 ? std::nullopt : std::optional(second), in.text(size)}};
  });
}

std::string encode(const std::vector<Answer>& answers) {
  PayloadWriter out;
  const auto write_path = [&](const std::vector<int>& path) {
    write_list(out, path, [&](int iface) { out.i32(iface); });
  };
  write_list(out, answers, [&](const Answer& answer) {
    write_text(out, answer.failure);
    write_list(out, answer.journeys, [&](const Journey& journey) {
      out.i32(journey.from).i32(journey.to).u8(journey.arrived ? 1 : 0);
      write_path(journey.path);
      write_path(journey.loop);
    });
    out.i64(answer.count);
    write_text(out, answer.bytes);
  });
  return std::string(out.finish().text());
}

std::vector<Answer> decode_answers(std::string_view bytes) {
  PayloadReader in(bytes);
  const auto read_path = [&] { return read_list(in, [&] { return in.i32(); }); };
  // Braces evaluate from left to right.
  const auto read_journey = [&] { return Journey{in.i32(), in.i32(), in.u8() != 0, read_path(), read_path()}; };
  return read_list(in, [&] { return Answer{read_text(in), read_list(in, read_journey), in.i64(), read_text(in)}; });
}

}  // namespace ticknet
