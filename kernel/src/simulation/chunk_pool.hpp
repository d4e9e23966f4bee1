#pragma once

#include <array>
#include <cassert>
#include <deque>
#include <span>
#include <utility>

namespace ticknet::detail {

// Memory for many lists, in chunks that they share. An emptied list returns its chunks, so the memory in use follows
// the total size of the lists. The chunk that was returned last is reused first, while it is still in the cache.
template <class Item>
class ChunkPool {
  struct Chunk;

 public:
  class List {
    friend ChunkPool;
    Item* next_ = nullptr;  // in the last chunk
    Item* end_ = nullptr;
    Chunk* first_ = nullptr;
    Chunk* last_ = nullptr;
  };

  // Adds an item, and returns it for the caller to fill in.
  Item& append(List& list) {
    if (list.next_ == list.end_) extend(list);
    return *list.next_++;
  }

  // Calls `visit` with the items of each chunk, in order.
  template <class Visit>
  static void visit(const List& list, Visit visit) {
    if (list.first_ == nullptr) return;
    for (const Chunk* chunk = list.first_; chunk != list.last_; chunk = chunk->next)
      visit(std::span<const Item>(chunk->items));
    visit(std::span<const Item>(list.last_->items.data(), list.next_));
  }

  // The items of a list that is not empty, or nothing if it has more than `most`. `most` must fit in one chunk.
  static std::span<const Item> items_if_at_most(const List& list, std::size_t most) {
    const std::span<const Item> last(list.last_->items.data(), list.next_);
    return list.first_ == list.last_ && last.size() <= most ? last : std::span<const Item>();
  }

  void clear(List& list) {
    assert(list.first_ != nullptr && "an empty list has no chunks to give back");
    list.last_->next = std::exchange(spare_, list.first_);
    list = {};
  }

 private:
  struct Chunk {
    Chunk* next = nullptr;
    std::array<Item, 42> items;
  };

  [[gnu::noinline]] void extend(List& list) {
    Chunk* chunk = spare_ == nullptr ? &chunks_.emplace_back() : std::exchange(spare_, spare_->next);
    (list.first_ == nullptr ? list.first_ : list.last_->next) = chunk;
    list.last_ = chunk;
    list.next_ = chunk->items.data();
    list.end_ = list.next_ + chunk->items.size();
  }

  std::deque<Chunk> chunks_;
  Chunk* spare_ = nullptr;
};

}  // namespace ticknet::detail
