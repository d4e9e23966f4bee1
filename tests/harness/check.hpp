#pragma once

#include <ticknet/time.hpp>

#include <doctest/doctest.h>

#include <ostream>
#include <string>
#include <string_view>

namespace ticknet::test {

/// `CHECK(text == Has{"part"})` shows both when it fails.
struct Has {
  std::string part;

  friend bool operator==(std::string_view text, const Has& has) { return text.find(has.part) != std::string::npos; }
  friend std::ostream& operator<<(std::ostream& out, const Has& has) {
    return out << "text with \"" << has.part << '"';
  }
};

/// `CHECK(measured == Within{expected, 0.05})` allows 5 % of the expected value either way.
struct Within {
  double expected;
  double share;

  friend bool operator==(double value, const Within& within) {
    return std::abs(value - within.expected) <= within.share * std::abs(within.expected);
  }
  friend std::ostream& operator<<(std::ostream& out, const Within& within) {
    return out << within.expected << " within " << 100 * within.share << " %";
  }
};

/// The message of the exception of this type that `action` throws.
template <class Exception, class Action>
std::string message_of(Action action) {
  try {
    action();
  } catch (const Exception& exception) {
    return exception.what();
  }
  return "(nothing was thrown)";
}

}  // namespace ticknet::test
