#pragma once

#include <cstddef>
#include <functional>

namespace ticknet {

/// Calls `work` with each number below `count`, on up to `threads` threads. If a call throws, no new calls start. The
/// exception is thrown again when the running calls have returned.
void in_parallel(std::size_t count, int threads, const std::function<void(std::size_t)>& work);

}  // namespace ticknet
