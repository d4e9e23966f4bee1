#pragma once

#include "simulation/node.hpp"
#include "simulation/prefetch.hpp"
#include "simulation/stable_sorter.hpp"

#include <memory>
#include <span>
#include <vector>

namespace ticknet::detail {

// Prefetches the memory that the next events will use. This changes only the speed of a run, never its result.
// It works in stages, because each stage follows pointers that the previous stage has loaded.
class Prefetcher {
 public:
  Prefetcher(const std::vector<std::unique_ptr<Node>>& nodes, World& world)
      : nodes_(nodes),
        world_(world),
        helps_across_ticks_(nodes.size() > 5000 && world.scenario.timing == Timing::exact) {}

  // Under classic timing a tick has many events, so we prefetch for the events a few places ahead in the same tick.
  bool helps_within_ticks() const { return nodes_.size() > 500; }

  void before_turn(std::span<const Event> due, std::span<const StableSorter::Entry> coming) const {
    const auto arrival = [&](std::size_t turns) -> const Event* {
      const Event* event = turns < coming.size() ? &due[coming[turns].index] : nullptr;
      return event != nullptr && event->kind == EventKind::arrival ? event : nullptr;
    };
    if (const Event* event = arrival(8)) {
      prefetch<3>(nodes_[event->node].get());
      prefetch(&world_.packets[event->arrival.packet]);
    }
    if (const Event* event = arrival(5)) nodes_[event->node]->prefetch_control();
    if (const Event* event = arrival(2)) nodes_[event->node]->prefetch_links<5>(event->arrival.iface);
  }

  // Under exact timing a tick usually has one event, so we prefetch for the events that pop_tick says are due soon.
  bool helps_across_ticks() const { return helps_across_ticks_; }

  void note(const Event& event) {
    if (!event.is_link_event() && noted_.size() < too_many) noted_.push_back(event);
  }

  void prefetch_noted() {
    if (noted_.size() >= fewest && noted_.size() < too_many) {
      for (const Event& event : noted_) {
        prefetch<sizeof(Node) / 64>(nodes_[event.node].get());
        if (event.kind == EventKind::arrival) prefetch(&world_.packets[event.arrival.packet]);
      }
      for (const Event& event : noted_) {
        nodes_[event.node]->prefetch_control();
        nodes_[event.node]->application().prefetch_with_timer();
      }
      for (const Event& event : noted_) nodes_[event.node]->prefetch_links<11>(UNKNOWN);
    }
    noted_.clear();
  }

 private:
  // A smaller batch was already prefetched as part of an earlier one. A larger batch would not stay in the cache.
  static constexpr std::size_t fewest = 12;
  static constexpr std::size_t too_many = 700;

  const std::vector<std::unique_ptr<Node>>& nodes_;
  World& world_;
  bool helps_across_ticks_;
  std::vector<Event> noted_;
};

}  // namespace ticknet::detail
