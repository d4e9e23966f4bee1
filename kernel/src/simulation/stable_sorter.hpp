#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace ticknet::detail {

// Sorts the events or packets of a tick by an integer key. Items with equal keys keep their order.
class StableSorter {
 public:
  struct Entry {
    std::uint32_t key;
    std::uint32_t index;
  };

  // Returns the items' indices in sorted order. The result is valid until the next call.
  template <class Item, class KeyOf>
  const std::vector<Entry>& sort(std::span<const Item> items, KeyOf key_of) {
    entries_.resize(items.size());
    std::uint32_t varying = 0;
    for (std::uint32_t index = 0; index < items.size(); ++index) {
      entries_[index] = {key_of(items[index]), index};
      varying |= entries_[index].key ^ entries_[0].key;
    }
    if (entries_.size() <= few) {
      insertion_sort();
      return entries_;
    }
    // A radix sort of only the bits that differ. A comparison sort would take a tenth of the time of a large run.
    while (varying != 0) {
      const auto shift = static_cast<unsigned>(std::countr_zero(varying));
      sort_by_digit(shift);
      varying &= ~(digit_mask << shift);
    }
    return entries_;
  }

 private:
  static constexpr std::size_t few = 24;
  static constexpr std::uint32_t digit_mask = 127;

  void insertion_sort() {
    for (auto next = entries_.begin(); next != entries_.end(); ++next) {
      const Entry entry = *next;
      auto place = next;
      for (; place != entries_.begin() && place[-1].key > entry.key; --place) *place = place[-1];
      *place = entry;
    }
  }

  [[gnu::noinline]] void sort_by_digit(unsigned shift) {
    std::array<std::uint32_t, digit_mask + 1> starts{};
    for (const Entry& entry : entries_) ++starts[entry.key >> shift & digit_mask];
    std::uint32_t total = 0;
    for (std::uint32_t& start : starts) total += std::exchange(start, total);
    spare_.resize(entries_.size());
    for (const Entry& entry : entries_) spare_[starts[entry.key >> shift & digit_mask]++] = entry;
    entries_.swap(spare_);
  }

  std::vector<Entry> entries_;
  std::vector<Entry> spare_;
};

}  // namespace ticknet::detail
