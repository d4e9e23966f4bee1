#include "simulation/timer_events.hpp"

#include "simulation/node.hpp"

namespace ticknet::detail {
namespace {

bool is_timeout(const Event& event) {
  return event.kind == EventKind::control_timeout || event.kind == EventKind::application_timeout;
}

}  // namespace

bool TimerEvents::is_awaited(const Event& event) const {
  const bool of_control = event.kind == EventKind::control_timer || event.kind == EventKind::control_timeout;
  const AlgorithmSlot& slot = of_control ? nodes_[event.node]->control() : nodes_[event.node]->application();
  return is_timeout(event) ? slot.awaits_timeout(event.timer) : slot.is_running(event.timer);
}

// A classic transcript counts every cancelled timeout, so they must all stay. Under exact timing only the latest
// timeout must stay, because a run that has no other events ends at its time.
void TimerEvents::remove_cancelled() {
  const bool keeps_timeouts = world_.scenario.timing == Timing::classic;
  std::optional<Event> latest_timeout;
  world_.events.erase_if([&](const Event& event) {
    if (keeps_timeouts || !is_timeout(event)) return is_cancelled(event);
    if (is_awaited(event)) return false;
    if (!latest_timeout || event.tick > latest_timeout->tick) latest_timeout = event;
    return true;
  });
  if (latest_timeout) world_.schedule(latest_timeout->tick, latest_timeout->kind) = *latest_timeout;
  size_to_clean_at_ = std::max(2 * world_.events.size(), least_size_to_clean_at);
}

}  // namespace ticknet::detail
