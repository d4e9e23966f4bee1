#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace ticknet {

/// The limits on the input and on a run. The defaults are higher than any course needs. docs/limits.md explains them.
struct Limits {
  std::int64_t file_size = 64 << 20;
  std::int64_t line_length = 64 << 10;
  std::int64_t nodes = 1'000'000;
  std::int64_t interfaces = 4'000'000;
  std::int64_t packet_size = 16 << 20;
  std::int64_t packets_in_flight = 2'000'000;
  std::int64_t bytes_in_flight = 1 << 30;
  std::int64_t timers = 10'000'000;
  std::int64_t send_depth = 200;
  std::int64_t nesting = 64;
  std::int64_t yaml_values = 1'000'000;
  std::int64_t sweep_runs = 100'000;
  std::int64_t submission_files = 5000;
  std::int64_t submission_size = 16 << 20;
  std::int64_t archive_depth = 4;
  std::int64_t archive_size = 1 << 30;

  using Member = std::int64_t Limits::*;

  struct Entry {
    std::string_view name;
    Member member;
    std::string_view what;
  };

  static std::span<const Entry> entries();

  /// Sets the limit of that name, such as "packets-in-flight". Throws ValueError.
  void set(std::string_view name, std::string_view value);

  /// The message for a limit, such as "more than 200 sends inside one another (raise it with --limit send-depth=N)".
  std::string exceeded(Member member) const;
};

}  // namespace ticknet
