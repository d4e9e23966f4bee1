#include "grading/sandbox.hpp"

#include "support/strings.hpp"

#include <ticknet/text.hpp>
#include <ticknet/units.hpp>

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

namespace ticknet {
namespace {

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
constexpr bool sanitized = true;  // a sanitizer reserves terabytes of addresses, so it must apply the memory limit
#else
constexpr bool sanitized = false;
#endif

void append(Command& command, const Command& more) { command.insert(command.end(), more.begin(), more.end()); }

bool lies_in(const fs::path& path, const fs::path& folder) {
  return std::mismatch(folder.begin(), folder.end(), path.begin(), path.end()).first == folder.end();
}

// Linux does not limit the number of root's processes, so root runs submissions as a user id that has no account.
// The id is in the range for temporary users. Each thread has its own, so submissions do not share a process limit.
uid_t unprivileged_user() { return 61184 + gettid() % 4000; }

// Root cannot always switch users (in some containers, for example), and the other user may not reach our folder.
bool can_drop_root(const fs::path& folder) {
  if (geteuid() != 0) return false;
  const uid_t user = unprivileged_user();
  const auto try_it = [&] { return switch_to_user(user) && access(folder.c_str(), X_OK) == 0 ? "yes" : "no"; };
  return run_forked(try_it).channel == "yes";
}

// Outside a user namespace, the limit on processes counts all of a user's threads.
std::int64_t own_thread_count() {
  std::int64_t count = 0;
  for (const fs::path& process : list_folder("/proc")) {
    struct stat tasks {};
    if (stat((process / "task").c_str(), &tasks) == 0 && tasks.st_uid == getuid())
      count += static_cast<std::int64_t>(tasks.st_nlink) - 2;
  }
  return count;
}

std::chrono::seconds wall_time(const RunLimits& limits) { return std::chrono::seconds(2 * limits.cpu_seconds + 4); }

void give_to_user(const fs::path& folder, uid_t user) {
  const auto hand_over = [&](const fs::path& path) {
    if (lchown(path.c_str(), user, user) != 0) throw OutputError(path);
  };
  hand_over(folder);
  for (const auto& entry : fs::recursive_directory_iterator(folder)) hand_over(entry);
  fs::permissions(folder, fs::perms::owner_all);
}

}  // namespace

Sandbox::Sandbox(bool isolated, const std::vector<fs::path>& secrets) : isolated_(isolated) {
  for (const char* folder :
       {"/usr/bin", "/usr/include", "/usr/lib", "/usr/lib64", "/usr/libexec", "/bin", "/lib", "/lib64",
        "/usr/local/include", "/usr/local/lib", "/etc/alternatives", "/etc/ld.so.cache"}) {
    expose(folder);
  }
  for (const fs::path& secret : secrets) secrets_.push_back(fs::weakly_canonical(fs::absolute(secret)));
  fs::create_directory(shared());
  fs::permissions(root_.path(), fs::perms::group_exec | fs::perms::others_exec, fs::perm_options::add);
  // A copy, because the original may be in a home folder that the sandbox's user cannot enter.
  fs::copy_file("/proc/self/exe", program());
  for (const fs::path& path : {shared(), program()}) fs::permissions(path, fs::perms{0755});
  drops_root_ = can_drop_root(root_.path());
  require_working();
}

void Sandbox::require_working() const {
  const char* instead =
      "if you trust the submissions, or this machine is disposable, add --no-sandbox; it keeps the limits";
  if (isolated_ && !find_program("bwrap")) {
    throw InputError("", 0, "the sandbox needs bubblewrap, which is not installed",
                     fmt::format("install it (sudo apt install bubblewrap); or, {}", instead));
  }
  const ProcessResult trial = new_work_folder().run({"/bin/true"}, "trial", false, {.cpu_seconds = 30});
  if (trial.exit_code == 0) return;
  throw InputError("", 0,
                   fmt::format("{} cannot run here: {}", isolated_ ? "the sandbox (bubblewrap)" : "a limited process",
                               first_line(trial.err)),
                   isolated_ ? instead : "");
}

void Sandbox::expose(const fs::path& folder) {
  const auto covers = [&](const fs::path& exposed) { return lies_in(folder, exposed); };
  if (fs::exists(folder) && std::none_of(exposed_.begin(), exposed_.end(), covers)) exposed_.push_back(folder);
}

Command Sandbox::bubblewrap_command(const fs::path& folder, bool writable) const {
  Command command{"bwrap",         "--unshare-net",        "--unshare-pid",     "--unshare-ipc", "--unshare-uts",
                  "--new-session", "--unshare-cgroup-try", "--die-with-parent", "--cap-drop",    "ALL"};
  if (drops_root_)
    append(command, {"--cap-add", "CAP_SETUID", "--cap-add", "CAP_SETGID", "--cap-add", "CAP_DAC_READ_SEARCH"});
  // Make the parent folders with --dir. If bubblewrap made them itself, only root could enter them.
  const auto mount = [&](const char* how, const fs::path& path) {
    fs::path above;
    for (const fs::path& part : path.parent_path()) append(command, {"--dir", above /= part});
    append(command, {how, path, path});
  };
  for (const fs::path& exposed : exposed_) {
    mount("--ro-bind", exposed);
    for (const fs::path& secret : secrets_) {
      if (!lies_in(secret, fs::canonical(exposed)) || !fs::exists(secret)) continue;
      const fs::path seen = exposed / secret.lexically_relative(fs::canonical(exposed));
      append(command, fs::is_directory(secret) ? Command{"--tmpfs", seen, "--remount-ro", seen}
                                               : Command{"--ro-bind", "/dev/null", seen});
    }
  }
  mount("--ro-bind", shared());
  mount(writable ? "--bind" : "--ro-bind", folder);
  append(command, {"--proc", "/proc", "--dev", "/dev", "--remount-ro", "/dev", "--remount-ro", "/", "--chdir", folder});
  return command;
}

ProcessLimits Sandbox::process_limits(const RunLimits& limits) const {
  return {.user = drops_root_ ? unprivileged_user() : 0,
          .cpu_seconds = limits.cpu_seconds,
          .processes = limits.processes + (drops_root_ || isolated_ ? 0 : own_thread_count()),
          .memory = sanitized ? 0 : limits.memory};
}

ProcessResult Sandbox::WorkFolder::run(const Command& command, const fs::path& subfolder, bool writable,
                                       const RunLimits& limits) const {
  const fs::path place = path() / subfolder;
  fs::create_directories(place);
  if (sandbox_.drops_root_) {
    fs::permissions(path(), fs::perms::others_exec, fs::perm_options::add);
    give_to_user(place, unprivileged_user());
  }
  Command whole = sandbox_.isolated_ ? sandbox_.bubblewrap_command(place, writable) : Command();
  append(whole, with_limits(sandbox_.program(), sandbox_.process_limits(limits), command));
  std::vector<std::string> environment = Sandbox::environment();
  environment.push_back("TMPDIR=" + place.string());
  if (sanitized)
    environment.push_back(fmt::format("ASAN_OPTIONS=detect_leaks=0:hard_rss_limit_mb={}", limits.memory >> 20));
  return run_process(whole,
                     {place, environment, wall_time(limits), static_cast<std::size_t>(limits.output), 256 << 20});
}

std::string limit_reached(const ProcessResult& result, const RunLimits& limits) {
  if (result.flooded) return fmt::format("it printed more than {}", spell_size(limits.output));
  if (result.timed_out) return fmt::format("it was still running after {} s", wall_time(limits).count());
  if (result.exit_code == 128 + SIGXCPU || result.exit_code == 128 + SIGKILL) {
    return fmt::format("it was killed; the limits are {} s of processor time and {} of memory", limits.cpu_seconds,
                       spell_size(limits.memory));
  }
  return {};
}

}  // namespace ticknet
