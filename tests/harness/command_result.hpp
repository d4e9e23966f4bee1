#pragma once

#include "harness/steps.hpp"
#include "support/process.hpp"

#include <string>

namespace ticknet::test {

/// The exit codes that the manual promises.
enum class Exit {
  success = 0,
  check_failed = 1,
  bad_input = 2,
  algorithm_failed = 3,
  limit_reached = 4,
  interrupted = 130,
};

/// A command that has finished. Each `expect_` function is one step of the test, and the steps can be chained.
/// "Output" means stdout, and "message" means stderr.
class CommandResult : public ProcessResult {
 public:
  CommandResult(ProcessResult result, Steps& steps) : ProcessResult(std::move(result)), steps_(&steps) {}

  const CommandResult& expect_exit(Exit expected) const;
  /// The command exits with Exit::bad_input, has no output, and gives a message that contains `reason`.
  const CommandResult& expect_refusal(const std::string& reason) const;

  const CommandResult& expect_output(const std::string& whole) const;
  const CommandResult& expect_output_with(const std::string& part) const;
  const CommandResult& expect_output_without(const std::string& part) const;

  const CommandResult& expect_message(const std::string& part) const;
  const CommandResult& expect_no_message(const std::string& part) const;
  const CommandResult& expect_no_messages() const;

 private:
  Steps* steps_;
};

/// A text as the list of steps shows it: in quotes, on one line, and shortened if it is long.
std::string excerpt(std::string_view text);

}  // namespace ticknet::test
