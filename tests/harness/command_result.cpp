#include "harness/command_result.hpp"

#include "harness/check.hpp"

namespace ticknet::test {

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 100;
  return fmt::format("{:?}{}", text.substr(0, longest), text.size() > longest ? "..." : "");
}

const CommandResult& CommandResult::expect_exit(Exit expected) const {
  steps_->add("expect exit code {}", static_cast<int>(expected));
  CHECK(exit_code == static_cast<int>(expected));
  return *this;
}

const CommandResult& CommandResult::expect_refusal(const std::string& reason) const {
  return expect_exit(Exit::bad_input).expect_output("").expect_message(reason);
}

const CommandResult& CommandResult::expect_output(const std::string& whole) const {
  steps_->add("expect the output {}", excerpt(whole));
  CHECK(out == whole);
  return *this;
}

const CommandResult& CommandResult::expect_output_with(const std::string& part) const {
  steps_->add("expect output with {}", excerpt(part));
  CHECK(out == Has{part});
  return *this;
}

const CommandResult& CommandResult::expect_output_without(const std::string& part) const {
  steps_->add("expect output without {}", excerpt(part));
  CHECK(out != Has{part});
  return *this;
}

const CommandResult& CommandResult::expect_message(const std::string& part) const {
  steps_->add("expect a message with {}", excerpt(part));
  CHECK(err == Has{part});
  return *this;
}

const CommandResult& CommandResult::expect_no_message(const std::string& part) const {
  steps_->add("expect no message with {}", excerpt(part));
  CHECK(err != Has{part});
  return *this;
}

const CommandResult& CommandResult::expect_no_messages() const {
  steps_->add("expect no messages");
  CHECK_MESSAGE(err.empty(), err);
  return *this;
}

}  // namespace ticknet::test
