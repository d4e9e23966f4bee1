#pragma once

#include <cstddef>
#include <functional>

namespace ticknet {

/// The cores this process may use.
int core_count();

/// Calls `work` with each number below `count`, on up to `threads` threads. After an exception no more are started,
/// and it is rethrown once those running have ended.
void in_parallel(std::size_t count, int threads, const std::function<void(std::size_t)>& work);

}  // namespace ticknet
