// How much of the machine this process may use. In a container, that is often much less than the machine has.
#pragma once

#include "support/files.hpp"

#include <cstdint>
#include <optional>

namespace ticknet {

/// The limits that Linux's control groups (cgroups) set. Containers and batch schedulers use those.
struct CgroupLimits {
  std::optional<double> cores;
  /// In bytes.
  std::optional<std::int64_t> memory;
};

/// Reads both version 1 and version 2 of cgroups. `root` is the folder that has proc/ and sys/.
CgroupLimits cgroup_limits(const fs::path& root = "/");

/// The number of cores that this process can keep busy. It is at least 1.
int core_count();

/// How many jobs can run at once, if each needs a core and this many bytes of memory. It is at least 1.
int job_count(std::int64_t memory_for_each);

/// How many processes the system has killed since it started, because it had run out of memory.
std::int64_t out_of_memory_kills();

}  // namespace ticknet
