// Expectations are settled in two halves. Inside the run, a witness answers questions of fact; outside it, a judge
// weighs the answers. The grader keeps the halves in different processes, and the witness never learns the bounds.
#pragma once

#include <ticknet/scenario.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace ticknet {

/// A time, and the claim to gather facts about with its bound left out.
using Question = Expectation;

/// What became of a packet sent from one node to another. A path is the interfaces it left by.
struct Journey {
  NodeId from = 0;
  NodeId to = 0;
  bool arrived = false;
  /// Of the first copy to arrive, or else of the one that got furthest.
  std::vector<int> path{};
  /// Of a copy that came back to a node and was forwarded again; empty if none did.
  std::vector<int> loop{};
};

struct Answer {
  /// Why there are no facts, if there are none.
  std::string failure{};
  std::vector<Journey> journeys{};
  /// A counter, or the number of bytes delivered.
  std::int64_t count = 0;
  /// The first of the bytes delivered.
  std::string bytes{};
};

/// One for each expectation, and before it another if it has a `since`.
std::vector<Question> questions_of(const Scenario& scenario);

/// The pairs that a claim is about, in the order of an answer's journeys.
std::vector<std::pair<NodeId, NodeId>> pairs_of(const RouteClaim& claim, int node_count);

/// For passing between processes. Decoding bad bytes throws std::out_of_range.
std::string encode(const std::vector<Question>& questions);
std::string encode(const std::vector<Answer>& answers);
std::vector<Question> decode_questions(std::string_view bytes);
std::vector<Answer> decode_answers(std::string_view bytes);

}  // namespace ticknet
