// In C++, a member without an initial value holds whatever was in that memory before. That depends on the machine, and
// even on the length of a folder's name. So that a program gets the same mark everywhere, the linker sends a plugin's
// calls of `new` and `malloc` through the functions below, which fill the memory with zeros.
#pragma once

#include "support/process.hpp"

namespace ticknet {

/// Writes the functions' source into `work`. Returns the arguments that compile it and link it into a plugin.
inline Command zeroed_heap_arguments(const fs::path& work) {
  // It includes no header, because it is compiled with every plugin. _Znwm and _Znam are `new` and `new[]`.
  const fs::path source = work / "zeroed_heap.cpp";
  write_file(source, R"(
using Size = decltype(sizeof 0);
extern "C" {
void* __real__Znwm(Size);
void* __real__Znam(Size);
int madvise(void*, Size, int);

static void* zeroed(void* block, Size size) {
  constexpr Size unit = 1 << 20;
  constexpr int dont_need = 4;
  char* const start = static_cast<char*>(block);
  if (size < 2 * unit) return __builtin_memset(start, 0, size);
  // Pages that are given back come again as zeros, and take no memory until they are used.
  const Size head = unit - reinterpret_cast<Size>(start) % unit;
  const Size tail = (size - head) % unit;
  if (madvise(start + head, size - head - tail, dont_need) != 0) return __builtin_memset(start, 0, size);
  __builtin_memset(start + size - tail, 0, tail);
  return __builtin_memset(start, 0, head);
}

void* __wrap__Znwm(Size size) { return zeroed(__real__Znwm(size), size); }
void* __wrap__Znam(Size size) { return zeroed(__real__Znam(size), size); }
void* __wrap_malloc(Size size) { return __builtin_calloc(1, size); }
}
)");
  static_assert(sizeof(std::size_t) == 8, "with 32 bits, `new` has another name");
  return {source, "-Wl,--wrap=_Znwm,--wrap=_Znam,--wrap=malloc"};
}

}  // namespace ticknet
