#include "support/heap.hpp"

#include <malloc.h>
#include <sys/mman.h>

#include <climits>
#include <cstdint>

namespace ticknet {

HugePageHeap::HugePageHeap(std::size_t bytes) {
  constexpr std::size_t huge_page = 2 << 20;
  constexpr int largest_on_heap = 32 << 20;  // glibc allows no more
  if (bytes < huge_page || mallopt(M_MMAP_THRESHOLD, largest_on_heap) != 1) return;
  mallopt(M_TRIM_THRESHOLD, INT_MAX);
  mallopt(M_MMAP_MAX, 0);  // so that this block comes from the heap, however large it is
  auto* block = static_cast<char*>(std::malloc(bytes + huge_page));
  mallopt(M_MMAP_MAX, 65536);  // the default
  if (block == nullptr) return;
  const std::size_t gap = huge_page - reinterpret_cast<std::uintptr_t>(block) % huge_page;
  madvise(block + gap, bytes - bytes % huge_page, MADV_HUGEPAGE);
  // Shrinking the block returns the huge pages to the heap, and the next allocations use them.
  gap_.reset(std::realloc(block, gap));
}

}  // namespace ticknet
