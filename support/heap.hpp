#pragma once

#include <cstdlib>
#include <memory>

namespace ticknet {

/// While this object exists, the next `bytes` that are allocated are on huge pages. With ordinary pages, page faults
/// and address translation take a third of a run's time. If the system has no huge pages, this does nothing.
class HugePageHeap {
 public:
  explicit HugePageHeap(std::size_t bytes);

 private:
  std::unique_ptr<void, decltype(&std::free)> gap_{nullptr, &std::free};  // fills the heap up to the first huge page
};

}  // namespace ticknet
