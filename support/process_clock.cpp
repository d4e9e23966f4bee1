#include "support/process_clock.hpp"

#include "support/files.hpp"
#include "support/strings.hpp"

#include <ticknet/text.hpp>

#include <fmt/format.h>
#include <unistd.h>

namespace ticknet {

void ProcessClock::update() {
  const auto now = std::chrono::steady_clock::now();
  Duration step = now - last_update_;
  if (step < interval) return;
  last_update_ = now;
  if (step > 10 * interval) step = interval;  // we were suspended
  elapsed_ += step;
  if (!look_at(child_)) idle_ += step;
}

bool ProcessClock::look_at(pid_t process) {
  const fs::path folder = fmt::format("/proc/{}/task/{}", process, process);
  const std::string status = read_system_file(folder / "stat");
  // The program's name is in parentheses, and can contain anything. See `man 5 proc` for the fields after it.
  const auto fields = split_words(std::string_view(status).substr(status.rfind(')') + 1));
  if (fields.size() < 13) return false;
  const std::int64_t clock_ticks = leading_number(fields[11]) + leading_number(fields[12]);
  processor_time_ = std::max(processor_time_, Duration(std::chrono::seconds(clock_ticks)) / sysconf(_SC_CLK_TCK));

  bool is_active = fields[0] == "R" || fields[0] == "D";
  const std::string children = read_system_file(folder / "children");
  for (const std::string_view child : split_words(children)) {
    if (look_at(static_cast<pid_t>(leading_number(child)))) is_active = true;
  }
  return is_active;
}

}  // namespace ticknet
