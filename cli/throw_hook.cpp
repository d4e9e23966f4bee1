// When an exception is caught, the function that threw it has already left the stack. So the call stack must be saved
// at the throw. Every throw calls __cxa_throw, and this definition replaces the one in the C++ library.
#include "runner/crash_guard.hpp"

#include <dlfcn.h>

extern "C" [[noreturn]] void ticknet_throw(void* exception, void* type, void (*destroy)(void*)) __asm__("__cxa_throw");

void ticknet_throw(void* exception, void* type, void (*destroy)(void*)) {
  static const auto library_throw = reinterpret_cast<decltype(&ticknet_throw)>(dlsym(RTLD_NEXT, "__cxa_throw"));
  ticknet::CrashGuard::note_throw();
  library_throw(exception, type, destroy);
  __builtin_unreachable();
}
