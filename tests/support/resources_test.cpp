#include "support/resources.hpp"

#include "harness/workspace.hpp"

namespace ticknet::test {

TEST_CASE_FIXTURE(Workspace, "with version 2 of cgroups, the tightest limit of the group and its parents counts") {
  write("proc/self/cgroup", "0::/jobs/ours\n");
  write("sys/fs/cgroup/jobs/cpu.max", "150000 100000\n");
  write("sys/fs/cgroup/jobs/memory.max", "max\n");
  write("sys/fs/cgroup/jobs/ours/cpu.max", "max 100000\n");
  write("sys/fs/cgroup/jobs/ours/memory.max", "805306368\n");
  const CgroupLimits limits = cgroup_limits(path(""));
  CHECK(limits.cores == 1.5);
  CHECK(limits.memory == 768 << 20);
}

TEST_CASE_FIXTURE(Workspace, "with version 1 of cgroups, a container finds its limits at the top") {
  write("proc/self/cgroup", "5:memory:/docker/abc\n3:cpu,cpuacct:/docker/abc\n1:name=systemd:/docker/abc\n");
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "50000\n");
  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_period_us", "100000\n");
  write("sys/fs/cgroup/memory/memory.limit_in_bytes", "805306368\n");
  CHECK(cgroup_limits(path("")).cores == 0.5);
  CHECK(cgroup_limits(path("")).memory == 768 << 20);

  write("sys/fs/cgroup/cpu,cpuacct/cpu.cfs_quota_us", "-1\n");
  CHECK_FALSE(cgroup_limits(path("")).cores.has_value());
}

TEST_CASE("one job runs even if it needs more memory than there is") {
  CHECK(job_count(std::int64_t{1} << 60) == 1);
  CHECK(job_count(1) == core_count());
}

}  // namespace ticknet::test
