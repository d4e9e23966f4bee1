#pragma once

#include "analysis/expectations/evidence.hpp"
#include "support/console.hpp"

#include <ticknet/simulation.hpp>

#include <map>

namespace ticknet {

/// Runs a simulation, pausing at the end of each question's tick to answer it.
class Witness : private Observer {
 public:
  Witness(std::vector<Question> questions, Console& console);

  /// Runs it to its end. There is an answer for each question, in their order.
  std::vector<Answer> attend(Simulation& simulation);

  /// Once it has attended.
  const RunEnd& end() const { return end_; }

 private:
  struct Delivered {
    std::int64_t count = 0;
    std::size_t wanted = 0;
    std::string bytes;
  };

  void on_deliver(Time now, NodeId node, NodeId from, std::string_view bytes) override;

  std::vector<Question> questions_;
  Console& console_;
  RunEnd end_;
  std::map<std::pair<NodeId, NodeId>, Delivered> transfers_;
};

}  // namespace ticknet
