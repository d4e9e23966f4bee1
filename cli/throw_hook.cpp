// By the time an exception is caught, the line that threw it is off the stack. Every throw in the process calls
// __cxa_throw, and a program's own definition comes before the C++ library's, so this one can look first.
#include "runner/crash_guard.hpp"

#include <dlfcn.h>

extern "C" [[noreturn]] void ticknet_throw(void* exception, void* type, void (*destroy)(void*)) __asm__("__cxa_throw");

void ticknet_throw(void* exception, void* type, void (*destroy)(void*)) {
  static const auto library_throw = reinterpret_cast<decltype(&ticknet_throw)>(dlsym(RTLD_NEXT, "__cxa_throw"));
  ticknet::CrashGuard::note_throw();
  library_throw(exception, type, destroy);
  __builtin_unreachable();
}
