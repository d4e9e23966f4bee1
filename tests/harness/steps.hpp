#pragma once

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <ostream>
#include <string>
#include <vector>

namespace ticknet::test {

/// The named steps of a test. While this object lives, every failed check also prints the steps taken so far.
class Steps {
 public:
  Steps() = default;
  Steps(const Steps&) = delete;
  Steps& operator=(const Steps&) = delete;

  void add(std::string step) { steps_.push_back(std::move(step)); }

  template <class First, class... Rest>
  void add(fmt::format_string<First, Rest...> format, First&& first, Rest&&... rest) {
    add(fmt::format(format, std::forward<First>(first), std::forward<Rest>(rest)...));
  }

 private:
  struct Printer {
    const std::vector<std::string>* steps;

    void operator()(std::ostream* out) const {
      *out << "steps so far:";
      for (std::size_t i = 0; i < steps->size(); ++i) *out << "\n  " << i + 1 << ". " << (*steps)[i];
    }
  };

  std::vector<std::string> steps_;
  // This is what doctest's INFO macro creates. The macro itself cannot declare a member.
  doctest::detail::ContextScope<Printer> context_{Printer{&steps_}};
};

}  // namespace ticknet::test
