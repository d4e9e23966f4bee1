#pragma once

#include <ticknet/errors.hpp>
#include <ticknet/scenario.hpp>

#include <map>
#include <set>
#include <string>
#include <utility>

namespace ticknet::detail {

// A warning about a line. Scenario::locate fills in the file and the excerpt.
inline Diagnostic warning_at(int line, std::string message, std::string hint = {}) {
  return {Diagnostic::Severity::warning, {}, line, std::move(message), std::move(hint), {}};
}

// Collects the errors and warnings of one scenario. It keeps only the first 200 of each.
class Findings {
 public:
  void error(int line, std::string message, std::string hint = {}) {
    add(Diagnostic::Severity::error, line, std::move(message), std::move(hint));
  }

  void warning(int line, std::string message, std::string hint = {}) {
    add(Diagnostic::Severity::warning, line, std::move(message), std::move(hint));
  }

  // For a mistake that is usually repeated on many lines. Only the first warning of each `kind` is kept, and it says
  // how many more lines have the mistake.
  void warning_once(std::string_view kind, int line, std::string message, std::string hint = {}) {
    const Diagnostic warning = warning_at(line, std::move(message), std::move(hint));
    repeated_.try_emplace(std::string(kind), Repeated{warning}).first->second.lines.insert(line);
  }

  void add(Diagnostic::Severity severity, int line, std::string message, std::string hint = {}) {
    int& count = severity == Diagnostic::Severity::error ? errors_ : warnings_;
    if (++count <= most) found_.push_back({severity, {}, line, std::move(message), std::move(hint), {}});
  }

  bool any_error() const { return errors_ > 0; }

  // A file with this many errors is probably no scenario at all, so there is no point in reading more of it.
  bool too_many_errors() const { return errors_ > most; }

  Diagnostics finish(const Scenario& scenario) && {
    for (auto& [kind, repeated] : repeated_) {
      if (const std::size_t others = repeated.lines.size() - 1; others > 0)
        repeated.first.message += fmt::format(" ({} more line(s) are like this one)", others);
      found_.push_back(std::move(repeated.first));
    }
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

  struct Repeated {
    Diagnostic first;
    std::set<int> lines{};
  };

  Diagnostics found_;
  std::map<std::string, Repeated> repeated_;
  int errors_ = 0;
  int warnings_ = 0;
};

}  // namespace ticknet::detail
