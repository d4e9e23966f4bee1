#pragma once

#include "advertisement.hpp"
#include "dijkstra.hpp"

#include <optional>

namespace ticknet::builtin {

/// The link-state database of one router: the newest advertisement from every router, and the resulting paths.
class LinkStateDatabase {
 public:
  LinkStateDatabase() = default;
  explicit LinkStateDatabase(NodeId owner) : owner_(owner) {}

  const Advertisements& advertisements() const { return advertisements_; }

  /// True unless the database has this advertisement already, or a newer advertisement from the same router.
  bool is_new(const Advertisement& lsa) const {
    const auto stored = advertisements_.find(lsa.origin);
    return stored == advertisements_.end() || lsa.sequence > stored->second.sequence;
  }

  /// Stores an advertisement in place of the previous advertisement from the same router.
  void install(const Advertisement& lsa) {
    Advertisement& stored = advertisements_[lsa.origin];
    if (stored.links != lsa.links) paths_.reset();
    stored = lsa;
  }

  void remove_older_than(Time max_age, Time now) {
    const auto too_old = [&](const auto& entry) { return entry.second.age(now) > max_age; };
    const std::size_t removed = std::erase_if(advertisements_, too_old);
    if (removed > 0) paths_.reset();
  }

  /// Many changes often arrive together, so Dijkstra's algorithm runs only when its result is needed.
  const ShortestPaths& shortest_paths() {
    if (!paths_) paths_ = dijkstra(advertisements_, owner_);
    return *paths_;
  }

 private:
  NodeId owner_ = 0;
  Advertisements advertisements_;
  std::optional<ShortestPaths> paths_;  // empty if the graph has changed since they were computed
};

}  // namespace ticknet::builtin
