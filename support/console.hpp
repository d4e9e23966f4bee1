#pragma once

#include <ticknet/errors.hpp>

#include <fmt/format.h>

#include <atomic>
#include <string_view>
#include <vector>

namespace ticknet {

/// Prints results on stdout and messages on stderr, in order. It has its own buffer, which a signal handler can write
/// out.
class Console {
 public:
  Console();
  Console(const Console&) = delete;
  Console& operator=(const Console&) = delete;
  ~Console() { flush_quietly(); }

  /// Throws OutputError.
  void write(std::string_view text);
  template <class... Values>
  void print(fmt::format_string<Values...> format, Values&&... values) {
    write(fmt::format(format, std::forward<Values>(values)...));
  }
  void flush();

  /// Like flush, but an error is only reported by the next flush. Safe in a signal handler.
  void flush_quietly() noexcept;

  /// These print on stderr.
  void message(std::string_view text);
  void report(const Diagnostics& diagnostics) { message(to_string(diagnostics)); }
  void warn(const std::string& path, const std::string& text, const std::string& hint) {
    report({{Diagnostic::Severity::warning, path, 0, text, hint, {}}});
  }

  /// Says that this process is a child of another ticknet, which wants failures on the channel too (see channel.hpp).
  void use_channel() { has_channel_ = true; }
  bool has_channel() const { return has_channel_; }

 private:
  std::vector<char> buffer_ = std::vector<char>(65536);
  std::atomic<std::size_t> filled_ = 0;
  std::atomic<std::size_t> written_ = 0;
  int failure_ = 0;
  bool interactive_;
  bool has_channel_ = false;
};

}  // namespace ticknet
