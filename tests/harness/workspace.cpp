#include "harness/workspace.hpp"

#include <ticknet/text.hpp>

#include <fmt/ranges.h>

#include <algorithm>
#include <chrono>

namespace ticknet::test {
namespace {

constexpr std::chrono::days age_of_old_files{1000};

// What a command printed, indented to stand under its step.
std::string printed_lines(std::string_view stream, const std::string& text) {
  constexpr std::size_t longest = 4000;
  const std::string start = text.substr(0, longest);
  std::string lines;
  for (const std::string_view line : split_lines(start)) lines += fmt::format("\n       {}: {}", stream, line);
  return lines;
}

std::string name_list(const FileNames& names) { return fmt::format("{}", names); }

}  // namespace

std::string source_path(const std::string& relative) { return fs::path(SOURCE_FOLDER) / relative; }

std::string build_folder() { return BUILD_FOLDER; }

Moment Moment::when_file_exists(const std::string& pattern) {
  return {fmt::format("when {} exists", pattern), fmt::format("[ -e {} ]", pattern)};
}

Moment Moment::when_file_contains(const std::string& name, const std::string& text) {
  return {fmt::format("when {} contains {}", name, excerpt(text)), to_shell({"grep", "-qsF", text, name})};
}

void Workspace::write(const std::string& name, std::string_view content) const {
  steps_.add("write {}: {}", name, excerpt(content));
  write_file(path(name), content);
}

void Workspace::write_script(const std::string& name, const std::string& commands) const {
  write(name, "#!/bin/sh\n" + commands);
  fs::permissions(path(name), fs::perms::owner_exec | fs::perms::group_exec | fs::perms::others_exec,
                  fs::perm_options::add);
}

void Workspace::append(const std::string& name, const std::string& text) const {
  steps_.add("append {} to {}", excerpt(text), name);
  write_file(path(name), read(name) + text);
}

void Workspace::edit(const std::string& name, const std::string& from, const std::string& to) const {
  steps_.add("in {}, change {} to {}", name, excerpt(from), excerpt(to));
  std::string text = read(name);
  REQUIRE(text == Has{from});
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size()))
    text.replace(at, from.size(), to);
  write_file(path(name), text);
}

void Workspace::make_folder(const std::string& name) const {
  steps_.add("make the folder {}", name);
  fs::create_directories(path(name));
}

void Workspace::copy(const std::string& from, const std::string& to) const {
  steps_.add("copy {} to {}", from, to);
  fs::create_directories(fs::path(path(to)).parent_path());
  fs::copy(path(from), path(to), fs::copy_options::recursive | fs::copy_options::overwrite_existing);
}

void Workspace::remove(const std::string& name) const {
  steps_.add("remove {}", name);
  REQUIRE(fs::remove_all(path(name)) > 0);
}

void Workspace::link_from_repository(const std::string& name) const {
  steps_.add("link to the repository's {}", name);
  fs::create_directory_symlink(source_path(name), path(name));
}

std::string Workspace::read(const std::string& name) const { return read_bytes(path(name)); }

FileNames Workspace::files_in(const std::string& folder) const {
  FileNames names;
  for (const auto& entry : fs::recursive_directory_iterator(path(folder))) {
    if (!entry.is_directory()) names.push_back(entry.path().lexically_relative(path(folder)));
  }
  std::ranges::sort(names);
  return names;
}

void Workspace::make_files_old(const std::string& folder) const {
  steps_.add("give the files in {} an old date", folder);
  for (const std::string& name : files_in(folder))
    fs::last_write_time(fs::path(path(folder)) / name, fs::file_time_type::clock::now() - age_of_old_files);
}

FileNames Workspace::new_files_in(const std::string& folder) const {
  const auto newest_old_date = fs::file_time_type::clock::now() - age_of_old_files / 2;
  FileNames names = files_in(folder);
  std::erase_if(names, [&](const std::string& name) {
    return fs::last_write_time(fs::path(path(folder)) / name) < newest_old_date;
  });
  return names;
}

ProcessResult Workspace::shell(const std::string& script) const {
  return run_process({"bash", "-o", "pipefail", "-c", "cd \"$0\"; export PATH=$1:$PATH SRC=$2\n" + script,
                      folder_.path(), BUILD_FOLDER, SOURCE_FOLDER});
}

CommandResult Workspace::run_as_step(const std::string& description, const std::string& script) const {
  ProcessResult result = shell(script);
  if (result.exit_code == 0) {
    step(description);
  } else {
    steps_.add("{}\n       exit code {}{}{}", description, result.exit_code, printed_lines("stdout", result.out),
               printed_lines("stderr", result.err));
  }
  return {std::move(result), steps_};
}

CommandResult Workspace::run(const std::string& line) const { return run_as_step("$ " + line, line); }

CommandResult Workspace::run_ok(const std::string& line) const {
  CommandResult result = run(line);
  REQUIRE(result.exit_code == 0);
  return result;
}

CommandResult Workspace::run_and_press_ctrl_c(const std::string& line, const Moment& moment) const {
  // $! is the command's process. `kill -0` asks whether that process is still running.
  const std::string script = fmt::format(
      "{} &\n"
      "until {} || ! kill -0 $!; do sleep 0.02; done\n"
      "kill -INT $!\n"
      "wait $!",
      line, moment.shell_test);
  return run_as_step(fmt::format("$ {}  (press Ctrl-C {})", line, moment.description), script);
}

CommandResult Workspace::run_with_file_size_limit(std::size_t bytes, const std::string& line) const {
  // With the signal XFSZ ignored, a write past the limit fails instead of killing the process.
  return run_as_step(fmt::format("$ {}  (no file may exceed {} bytes)", line, bytes),
                     fmt::format("trap '' XFSZ; prlimit --fsize={} {}", bytes, line));
}

CommandResult Workspace::run_with_memory_limit(std::size_t bytes, const std::string& line) const {
  return run_as_step(fmt::format("$ {}  (with {} MiB of memory)", line, bytes >> 20),
                     fmt::format("prlimit --as={} {}", bytes, line));
}

void Workspace::expect_file(const std::string& name) const {
  steps_.add("expect that {} exists", name);
  CHECK(has(name));
}

void Workspace::expect_no_file(const std::string& name) const {
  steps_.add("expect that {} does not exist", name);
  CHECK(!has(name));
}

void Workspace::expect_content(const std::string& name, const std::string& whole) const {
  steps_.add("expect that {} is {}", name, excerpt(whole));
  REQUIRE(has(name));
  CHECK(read(name) == whole);
}

void Workspace::expect_content_with(const std::string& name, const std::string& part) const {
  steps_.add("expect that {} contains {}", name, excerpt(part));
  REQUIRE(has(name));
  CHECK(read(name) == Has{part});
}

void Workspace::expect_content_without(const std::string& name, const std::string& part) const {
  steps_.add("expect that {} does not contain {}", name, excerpt(part));
  REQUIRE(has(name));
  CHECK(read(name) != Has{part});
}

void Workspace::expect_same(const std::string& first, const std::string& second) const {
  steps_.add("expect that {} and {} are the same", first, second);
  const ProcessResult diff = shell(to_shell({"diff", "--recursive", first, second}));
  INFO(printed_lines("diff", diff.out + diff.err));
  CHECK(diff.exit_code == 0);
}

void Workspace::expect_files_in(const std::string& folder, const FileNames& expected) const {
  steps_.add("expect that the files in {} are {}", folder, name_list(expected));
  CHECK(name_list(files_in(folder)) == name_list(expected));
}

void Workspace::expect_new_files_in(const std::string& folder, const FileNames& expected) const {
  steps_.add("expect that the new files in {} are {}", folder, name_list(expected));
  CHECK(name_list(new_files_in(folder)) == name_list(expected));
}

}  // namespace ticknet::test
