// These definitions replace two functions of the C++ library, for plugins too. Each then calls the library's own.
#include "runner/crash_guard.hpp"
#include "runner/shared_variables.hpp"

#include <dlfcn.h>

extern "C" [[noreturn]] void ticknet_throw(void* exception, void* type, void (*destroy)(void*)) __asm__("__cxa_throw");
extern "C" void ticknet_guard_release(void* guard) __asm__("__cxa_guard_release");

// When an exception is caught, the function that threw it has already left the stack. So the call stack must be saved
// at the throw.
void ticknet_throw(void* exception, void* type, void (*destroy)(void*)) {
  static const auto library_throw = reinterpret_cast<decltype(&ticknet_throw)>(dlsym(RTLD_NEXT, "__cxa_throw"));
  ticknet::CrashGuard::note_throw();
  library_throw(exception, type, destroy);
  __builtin_unreachable();
}

// This is called once for each static variable of a function, when the variable has its first value.
void ticknet_guard_release(void* guard) {
  reinterpret_cast<decltype(&ticknet_guard_release)>(dlsym(RTLD_NEXT, "__cxa_guard_release"))(guard);
  ticknet::SharedVariables::note_initialised(guard);
}
