#include "analysis/expectations/measure.hpp"

#include "analysis/expectations/kinds.hpp"

#include <map>

namespace ticknet {
namespace {

void write_sized(PayloadWriter& out, std::string_view bytes) { out.u32(std::ssize(bytes)).text(bytes); }

std::string read_sized(PayloadReader& in) { return in.text(in.u32()); }

}  // namespace

std::vector<Query> queries_of(const Scenario& scenario) {
  std::vector<Query> queries;
  for (const ExpectLine& expectation : expect_lines_of(scenario)) {
    for (Query& query : expectation.check->queries(expectation.time)) queries.push_back(std::move(query));
  }
  return queries;
}

Measurements measure(Simulation& simulation, const std::vector<Query>& queries, const MeasureOptions& options) {
  std::map<std::string, std::unique_ptr<Meter>> meters;
  std::multimap<Time, std::size_t> by_time;
  for (const Query& query : queries) {
    std::unique_ptr<Meter>& meter = meters[query.meter];
    if (!meter) meter = find_meter(query.meter).make(simulation, options);
    meter->prepare(query.subject);
    by_time.emplace(query.time, by_time.size());
  }

  std::vector<Payload> answers(queries.size());
  const Time last_tick = simulation.scenario().last_tick();
  for (const auto& [time, index] : by_time) {
    if (time > last_tick) break;
    simulation.run_until(time);
    answers[index] = meters.at(queries[index].meter)->read(time, queries[index].subject);
  }
  return {simulation.run(), std::move(answers)};
}

std::string encode_queries(const std::vector<Query>& queries) {
  PayloadWriter out;
  for (const Query& query : queries) {
    out.time(query.time);
    write_sized(out, query.meter);
    write_sized(out, query.subject.text());
  }
  return std::string(out.finish().text());
}

std::vector<Query> decode_queries(std::string_view bytes) {
  std::vector<Query> queries;
  // In braces, the arguments are evaluated from left to right.
  for (PayloadReader in(bytes); !in.at_end();) queries.push_back({in.time(), read_sized(in), read_sized(in)});
  return queries;
}

std::string encode_answers(const std::vector<Payload>& answers) {
  PayloadWriter out;
  for (const Payload& answer : answers) write_sized(out, answer.text());
  return std::string(out.finish().text());
}

std::vector<Payload> decode_answers(std::string_view bytes) {
  std::vector<Payload> answers;
  for (PayloadReader in(bytes); !in.at_end();) answers.emplace_back(read_sized(in));
  return answers;
}

}  // namespace ticknet
