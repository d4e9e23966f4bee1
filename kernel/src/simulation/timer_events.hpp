#pragma once

#include "simulation/world.hpp"

#include <memory>
#include <vector>

namespace ticknet::detail {

class Node;

// Finding one event in the queue would be slow, so cancelling or restarting a timer leaves its event there.
// This class recognises such events, and removes them all whenever the queue has doubled in size.
class TimerEvents {
 public:
  TimerEvents(World& world, const std::vector<std::unique_ptr<Node>>& nodes) : world_(world), nodes_(nodes) {}

  // A cancelled timer does not count as an event. A cancelled timeout does count, as in CNSS.
  bool is_cancelled(const Event& event) const {
    const bool is_timer = event.kind == EventKind::control_timer || event.kind == EventKind::application_timer;
    return is_timer && !is_awaited(event);
  }

  // Call this before scheduling a timer or a timeout.
  void make_room() {
    if (world_.events.size() >= size_to_clean_at_) remove_cancelled();
  }

 private:
  static constexpr std::int64_t least_size_to_clean_at = 256;

  bool is_awaited(const Event& event) const;
  void remove_cancelled();

  World& world_;
  const std::vector<std::unique_ptr<Node>>& nodes_;
  std::int64_t size_to_clean_at_ = least_size_to_clean_at;
};

}  // namespace ticknet::detail
