#pragma once

#include <cstdlib>
#include <memory>

namespace ticknet {

/// While one lives, the heap's next `bytes` lie on huge pages. Without them, page faults and address translation are a
/// third of a run's time. Where the system or the allocator has none, nothing changes.
class HugePageHeap {
 public:
  explicit HugePageHeap(std::size_t bytes);

 private:
  std::unique_ptr<void, decltype(&std::free)> gap_{nullptr, &std::free};  // up to the first huge page; never touched
};

}  // namespace ticknet
