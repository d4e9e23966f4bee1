#include "runner/failure.hpp"

#include "runner/compiler.hpp"
#include "runner/exit_code.hpp"
#include "support/interruption.hpp"

namespace ticknet {

int report_current_exception(Console& console) {
  const auto say = [&](const std::string& message, int code, const std::string& hint = {}) {
    console.message(InputError("", 0, message, hint).what());
    return code;
  };
  try {
    throw;
  } catch (const Interrupted& interrupted) {
    // Dying of the signal tells a shell script to stop too.
    std::signal(interrupted.signal, SIG_DFL);
    std::raise(interrupted.signal);
    return 128 + interrupted.signal;
  } catch (const InputError& error) {
    console.message(error.what());
    return exit_code::bad_input;
  } catch (const CompileError& error) {
    console.message(error.what());
    return exit_code::bad_input;
  } catch (const ValueError& error) {
    return say(error.what(), exit_code::bad_input, error.hint());
  } catch (const AlgorithmError& error) {
    return say(error.what(), exit_code::algorithm_failed);
  } catch (const LimitError& error) {
    return say(error.what(), exit_code::limit_reached);
  } catch (const std::bad_alloc&) {
    return say("out of memory", exit_code::limit_reached);
  } catch (const fs::filesystem_error& error) {
    return say(fmt::format("{}: {}", error.path1().string(), error.code().message()), exit_code::bad_input);
  } catch (const std::exception& error) {
    return say(error.what(), exit_code::bad_input);
  }
}

}  // namespace ticknet
