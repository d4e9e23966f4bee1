#pragma once

#include "analysis/expectations/evidence.hpp"

#include <string>
#include <vector>

namespace ticknet {

struct Verdict {
  Time time;
  int line = 0;
  bool held = true;
  /// The line's own words.
  std::string claim{};
  /// What happened instead, an example to a line.
  std::string explanation{};
  /// The nodes of the first example.
  std::vector<NodeId> path{};
};

/// A verdict for each expectation, earliest first. The answers are to questions_of(scenario) and are not trusted: each
/// path is walked over the scenario's own links.
std::vector<Verdict> judge(const Scenario& scenario, std::uint64_t seed, const std::vector<Answer>& answers);

/// "FILE:LINE: expectation failed: CLAIM", then its explanation.
std::string describe_failure(const Verdict& verdict, const std::string& file);

}  // namespace ticknet
