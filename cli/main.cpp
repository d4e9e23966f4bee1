#include "cli/command_line.hpp"
#include "grading/process_limits.hpp"
#include "runner/outcome.hpp"
#include "support/heap.hpp"

int main(int argc, char** argv) {
  using namespace ticknet;
  const std::span<char*> arguments = apply_process_limits({argv, argv + argc});
  argc = static_cast<int>(arguments.size());
  argv = arguments.data();
  // This must come before anything is allocated.
  const SubcommandEntry* subcommand = named_subcommand(argc, argv);
  const HugePageHeap heap(subcommand != nullptr && subcommand->wants_huge_pages ? 28 << 20 : 0);
  Console console;
  try {
    const int code = run_command_line(argc, argv, console);
    console.flush();
    return code;
  } catch (...) {
    return report_current_exception(console);
  }
}
