#pragma once

namespace ticknet::detail {

// A large network does not fit in the processor's caches, and waiting for memory would be most of a run. The kernel
// knows its work in advance, so it can ask for the first lines of each object a little before they are needed.
template <int lines = 1>
void prefetch(const void* object) {
  constexpr int line_size = 64;
#pragma GCC unroll 8
  for (int line = 0; line < lines; ++line) __builtin_prefetch(static_cast<const char*>(object) + line * line_size);
  asm volatile("");  // or GCC takes a function that only prefetches for one that does nothing
}

}  // namespace ticknet::detail
