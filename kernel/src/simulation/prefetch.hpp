#pragma once

namespace ticknet::detail {

// Starts to load the first cache lines of an object. A large network does not fit in the processor's caches, so without
// prefetching most of a run would be spent waiting for memory.
template <int lines = 1>
void prefetch(const void* object) {
  constexpr int line_size = 64;
#pragma GCC unroll 8
  for (int line = 0; line < lines; ++line) __builtin_prefetch(static_cast<const char*>(object) + line * line_size);
  asm volatile("");  // otherwise GCC removes calls of a function that only prefetches
}

}  // namespace ticknet::detail
