#include "runner/outcome.hpp"

#include "analysis/failure_items.hpp"
#include "runner/compiler.hpp"
#include "runner/exit_code.hpp"
#include "support/interruption.hpp"
#include "support/pipe.hpp"

namespace ticknet {
namespace {

int print_and_send(const Failure& failure, std::string_view text, Console& console) {
  console.message(text);
  if (console.has_channel()) write_all(channel_descriptor, encode_failure(failure));
  return exit_code::of(failure.kind);
}

}  // namespace

int report_failure(const Failure& failure, Console& console) {
  return print_and_send(failure, to_string(failure.diagnostic) + failure.backtrace, console);
}

int report_current_exception(Console& console) {
  try {
    throw;
  } catch (const Interrupted& interrupted) {
    // A shell script stops too if it sees that the process died from the signal.
    std::signal(interrupted.signal, SIG_DFL);
    std::raise(interrupted.signal);
    return 128 + interrupted.signal;
  } catch (const InputError& error) {
    return print_and_send(current_failure(), error.what(), console);  // every mistake, not only the first
  } catch (const CompileError& error) {
    return print_and_send(current_failure(), error.what(), console);
  } catch (const std::exception&) {
    return report_failure(current_failure(), console);
  }
}

}  // namespace ticknet
