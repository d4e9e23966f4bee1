#pragma once

#include "simulation/node.hpp"
#include "simulation/prefetch.hpp"
#include "simulation/stable_sorter.hpp"

#include <memory>
#include <span>
#include <vector>

namespace ticknet::detail {

// Prefetches what coming events will touch, which changes nothing but the speed. It works in stages, since each reads
// the addresses that the one before has brought.
class Prefetcher {
 public:
  Prefetcher(const std::vector<std::unique_ptr<Node>>& nodes, World& world) : nodes_(nodes), world_(world) {}

  // Classic timing has many events in a tick.
  bool helps_within_ticks() const { return nodes_.size() > 500; }

  void before_turn(const std::vector<Event>& due, std::span<const StableSorter::Entry> coming) const {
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

  // Exact timing has one, so it goes by the events that the queue passes on its way to the next tick.
  bool helps_across_ticks() const { return nodes_.size() > 5000 && world_.scenario.timing == Timing::exact; }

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
  // Fewer were part of an earlier batch; more would have left the cache again by their time.
  static constexpr std::size_t fewest = 12;
  static constexpr std::size_t too_many = 700;

  const std::vector<std::unique_ptr<Node>>& nodes_;
  World& world_;
  std::vector<Event> noted_;
};

}  // namespace ticknet::detail
