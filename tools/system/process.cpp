#include "system/process.hpp"

#include "system/pipe.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>

namespace ticknet::tools {
namespace {

std::vector<char*> as_argv(const std::vector<std::string>& words) {
  std::vector<char*> argv;
  argv.reserve(words.size() + 1);
  for (const std::string& word : words) argv.push_back(const_cast<char*>(word.c_str()));
  argv.push_back(nullptr);
  return argv;
}

fs::path require_program(const std::string& name) {
  const auto program = find_program(name);
  if (!program) throw InputError("", 0, fmt::format("cannot find the program {}", name), "install it, or mend PATH");
  return *program;
}

void collect(const Pipe& out, const Pipe& err, ProcessResult& result) {
  std::array<pollfd, 2> open{{{out.read_end(), POLLIN, 0}, {err.read_end(), POLLIN, 0}}};
  const std::array<std::string*, 2> texts{&result.out, &result.err};
  while (open[0].fd >= 0 || open[1].fd >= 0) {
    if (poll(open.data(), open.size(), -1) < 0) continue;
    for (std::size_t i = 0; i < open.size(); ++i) {
      if (open[i].revents != 0 && !read_some(open[i].fd, *texts[i])) open[i].fd = -1;
    }
  }
}

}  // namespace

ProcessResult run_process(const Command& command) {
  const fs::path program = require_program(command.front());
  const std::vector<char*> argv = as_argv(command);
  Pipe out;
  Pipe err;
  const pid_t child = fork();
  if (child < 0) throw std::system_error(errno, std::generic_category(), "cannot start " + command.front());
  if (child == 0) {
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(out.write_end(), STDOUT_FILENO);
    dup2(err.write_end(), STDERR_FILENO);
    execv(program.c_str(), argv.data());
    _exit(127);
  }
  out.close_write_end();
  err.close_write_end();
  ProcessResult result;
  collect(out, err, result);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  result.exit_code = WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
  return result;
}

std::optional<fs::path> find_program(const std::string& name) {
  const auto runnable = [](const fs::path& path) { return access(path.c_str(), X_OK) == 0 && !fs::is_directory(path); };
  if (name.find('/') != std::string::npos) return runnable(name) ? std::optional(fs::absolute(name)) : std::nullopt;
  const char* variable = std::getenv("PATH");
  for (std::string_view folders = variable == nullptr ? "/usr/bin:/bin" : variable; !folders.empty();) {
    const std::string_view folder = folders.substr(0, folders.find(':'));
    folders.remove_prefix(std::min(folders.size(), folder.size() + 1));
    if (!folder.empty() && runnable(fs::path(folder) / name)) return fs::absolute(fs::path(folder) / name);
  }
  return std::nullopt;
}

void replace_process(const Command& command) {
  execv(require_program(command.front()).c_str(), as_argv(command).data());
  throw std::system_error(errno, std::generic_category(), "cannot start " + command.front());
}

std::string to_shell(const Command& command) {
  constexpr std::string_view harmless = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,/:@%";
  std::string line;
  for (const std::string& word : command) {
    if (!line.empty()) line += ' ';
    if (!word.empty() && word.find_first_not_of(harmless) == std::string::npos) {
      line += word;
      continue;
    }
    line += '\'';
    for (const char c : word) line += c == '\'' ? std::string("'\\''") : std::string(1, c);
    line += '\'';
  }
  return line;
}

}  // namespace ticknet::tools
