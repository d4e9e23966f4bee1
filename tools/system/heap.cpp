#include "system/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>

#include <cstdint>

namespace ticknet::tools {

HugePageHeap::HugePageHeap() {
  constexpr std::size_t huge_page = 2 << 20;
  constexpr int size = 30 << 20;
  constexpr int largest_on_heap = 32 << 20;  // glibc allows no more
  if (mallopt(M_MMAP_THRESHOLD, largest_on_heap) != 1 || mallopt(M_TRIM_THRESHOLD, 2 * largest_on_heap) != 1) return;
  auto* block = static_cast<char*>(std::malloc(size));
  if (block == nullptr) return;
  const std::size_t gap = huge_page - reinterpret_cast<std::uintptr_t>(block) % huge_page;
  madvise(block + gap, size - huge_page, MADV_HUGEPAGE);
  // Shrinking the block gives the rest back, and that is where the next allocations come from.
  gap_.reset(std::realloc(block, gap));
}

}  // namespace ticknet::tools
