#pragma once

#include <ticknet/topology.hpp>

#include <limits>

namespace ticknet {

/// A scenario's topology at any time. Asking for a later time is cheap. Asking for an earlier one replays all events.
class TopologyHistory {
 public:
  explicit TopologyHistory(const Scenario& scenario)
      : scenario_(scenario), events_(events_in_order(scenario)), topology_(scenario) {}

  /// The topology after the events of this time. With `before_line`, the events of this time count only if they stand
  /// above that line of the file.
  const Topology& at(Time time, int before_line = std::numeric_limits<int>::max()) {
    const auto is_past = [&](const EventSpec* event) {
      return std::pair(event->time, event->line) < std::pair(time, before_line);
    };
    if (applied_ > 0 && !is_past(events_[applied_ - 1])) {
      topology_ = Topology(scenario_);
      applied_ = 0;
    }
    while (applied_ < events_.size() && is_past(events_[applied_])) topology_.apply(*events_[applied_++]);
    return topology_;
  }

 private:
  const Scenario& scenario_;
  std::vector<const EventSpec*> events_;
  std::size_t applied_ = 0;
  Topology topology_;
};

}  // namespace ticknet
