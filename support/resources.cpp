#include "support/resources.hpp"

#include "support/strings.hpp"

#include <ticknet/text.hpp>

#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <thread>

namespace ticknet {
namespace {

// The word at this position in a cgroup's file. No value for "max" and -1, which both mean that there is no limit.
std::optional<std::int64_t> limit_in(const fs::path& file, std::size_t position = 0) {
  const std::string line = first_line(read_system_file(file));
  const auto words = split_words(line);
  const std::int64_t value = position < words.size() ? leading_number(words[position]) : 0;
  return value > 0 ? std::optional(value) : std::nullopt;
}

void add_limits_of(const fs::path& group, CgroupLimits& limits) {
  const auto add_quota = [&](std::optional<std::int64_t> quota, std::optional<std::int64_t> period) {
    if (!quota || !period) return;
    const double cores = static_cast<double>(*quota) / static_cast<double>(*period);
    limits.cores = std::min(cores, limits.cores.value_or(cores));
  };
  add_quota(limit_in(group / "cpu.max"), limit_in(group / "cpu.max", 1));
  add_quota(limit_in(group / "cpu.cfs_quota_us"), limit_in(group / "cpu.cfs_period_us"));
  for (const char* file : {"memory.max", "memory.high", "memory.limit_in_bytes"}) {
    if (const auto bytes = limit_in(group / file)) limits.memory = std::min(*bytes, limits.memory.value_or(*bytes));
  }
}

}  // namespace

CgroupLimits cgroup_limits(const fs::path& root) {
  CgroupLimits limits;
  const std::string groups = read_system_file(root / "proc/self/cgroup");
  for (std::string_view line : split_lines(groups)) {
    // A line is "ID:CONTROLLERS:PATH". In version 2, CONTROLLERS is empty.
    line.remove_prefix(line.find(':') + 1);
    const fs::path mount = root / "sys/fs/cgroup" / line.substr(0, line.find(':'));
    // The limits of the groups above apply too. A container sees its own group at the top.
    for (fs::path group = line.substr(line.find(':') + 1);; group = group.parent_path()) {
      add_limits_of(mount / group.relative_path(), limits);
      if (!group.has_relative_path()) break;
    }
  }
  return limits;
}

int core_count() {
  cpu_set_t allowed;
  double cores = std::thread::hardware_concurrency();
  if (sched_getaffinity(0, sizeof allowed, &allowed) == 0) cores = CPU_COUNT(&allowed);
  return std::max(1, static_cast<int>(std::min(cores, cgroup_limits().cores.value_or(cores))));
}

int job_count(std::int64_t memory_for_each) {
  const std::int64_t installed = std::int64_t{sysconf(_SC_PHYS_PAGES)} * sysconf(_SC_PAGESIZE);
  const std::int64_t memory = std::min(installed, cgroup_limits().memory.value_or(installed));
  return static_cast<int>(std::clamp<std::int64_t>(memory / memory_for_each, 1, core_count()));
}

std::int64_t out_of_memory_kills() {
  const std::string counters = read_system_file("/proc/vmstat");
  const std::string_view name = "\noom_kill ";
  const std::size_t at = counters.find(name);
  return at == std::string::npos ? 0 : leading_number(std::string_view(counters).substr(at + name.size()));
}

}  // namespace ticknet
