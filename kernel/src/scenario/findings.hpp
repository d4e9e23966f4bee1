#pragma once

#include <ticknet/errors.hpp>
#include <ticknet/scenario.hpp>

#include <string>
#include <utility>

namespace ticknet::detail {

// Collects the errors and warnings of one scenario. It keeps only the first 200 of each.
class Findings {
 public:
  void error(int line, std::string message, std::string hint = {}) {
    add(Diagnostic::Severity::error, line, std::move(message), std::move(hint));
  }

  void warning(int line, std::string message, std::string hint = {}) {
    add(Diagnostic::Severity::warning, line, std::move(message), std::move(hint));
  }

  void add(Diagnostic::Severity severity, int line, std::string message, std::string hint = {}) {
    int& count = severity == Diagnostic::Severity::error ? errors_ : warnings_;
    if (++count <= most) found_.push_back({severity, {}, line, std::move(message), std::move(hint), {}});
  }

  bool any_error() const { return errors_ > 0; }

  // A file with this many errors is probably no scenario at all, so there is no point in reading more of it.
  bool too_many_errors() const { return errors_ > most; }

  Diagnostics finish(const Scenario& scenario) && {
    scenario.locate(found_);
    const auto add_last = [&](Diagnostic::Severity severity, std::string message) {
      found_.push_back({severity, scenario.path, 0, std::move(message), {}, {}});
    };
    if (warnings_ > most) add_last(Diagnostic::Severity::warning, fmt::format("{} more warnings", warnings_ - most));
    if (too_many_errors()) add_last(Diagnostic::Severity::error, fmt::format("stopped after {} errors", most));
    return std::move(found_);
  }

 private:
  static constexpr int most = 200;

  Diagnostics found_;
  int errors_ = 0;
  int warnings_ = 0;
};

}  // namespace ticknet::detail
