#pragma once

#include <ticknet/errors.hpp>

#include <fmt/format.h>

#include <atomic>
#include <string_view>
#include <vector>

namespace ticknet {

/// Results on stdout and messages on stderr, in order. It has its own buffer, which a signal handler can save.
class Console {
 public:
  Console();
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() { rescue(); }

  /// Throws OutputError.
  void write(std::string_view text);
  template <class... Values>
  void print(fmt::format_string<Values...> format, Values&&... values) {
    write(fmt::format(format, std::forward<Values>(values)...));
  }
  void flush();

  /// Flushes, leaving any failure for the next flush to report. Safe in a signal handler.
  void rescue() noexcept;

  /// To stderr.
  void message(std::string_view text);
  void report(const Diagnostics& diagnostics) { message(to_string(diagnostics)); }
  void warn(const std::string& path, const std::string& text, const std::string& hint) {
    report({{Diagnostic::Severity::warning, path, 0, text, hint, {}}});
  }

 private:
  std::vector<char> buffer_ = std::vector<char>(65536);
  std::atomic<std::size_t> filled_ = 0;
  std::atomic<std::size_t> written_ = 0;
  int failure_ = 0;
  bool interactive_;
};

}  // namespace ticknet
