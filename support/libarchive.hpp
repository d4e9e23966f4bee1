// libarchive needs a dozen other libraries, and loading them takes longer than a small run. So ticknet is not linked
// with it, but loads it when the first archive is opened.
#pragma once

#include "support/machine_error.hpp"

#include <archive.h>
#include <archive_entry.h>
#include <dlfcn.h>

namespace ticknet {

inline void* libarchive_symbol(const char* name) {
  static void* const library = dlopen(TICKNET_LIBARCHIVE, RTLD_NOW | RTLD_LOCAL);
  void* symbol = library == nullptr ? nullptr : dlsym(library, name);
  if (symbol != nullptr) return symbol;
  throw MachineError("archives need the library " TICKNET_LIBARCHIVE " (sudo apt install libarchive-dev)");
}

}  // namespace ticknet

/// LIBARCHIVE(read_new) is the function archive_read_new.
#define LIBARCHIVE(name)                                                                                           \
  ([] {                                                                                                            \
    static const auto function = reinterpret_cast<decltype(&archive_##name)>(libarchive_symbol("archive_" #name)); \
    return function;                                                                                               \
  }())
