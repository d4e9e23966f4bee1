// Runs the ticknet program as a user would.
#pragma once

#include "harness/check.hpp"
#include "harness/command_result.hpp"
#include "harness/steps.hpp"
#include "support/files.hpp"

#include <string>
#include <vector>

namespace ticknet::test {

namespace fs = std::filesystem;

using FileNames = std::vector<std::string>;

/// The full path of a file of the repository.
std::string source_path(const std::string& relative);
std::string build_folder();

/// A moment to wait for while a command runs.
struct Moment {
  /// `pattern` may contain a *.
  static Moment when_file_exists(const std::string& pattern);
  static Moment when_file_contains(const std::string& name, const std::string& text);

  std::string description;
  std::string shell_test;
};

/// An empty folder to work in. It records each step of the test, and a failed check prints the steps so far.
class Workspace {
 public:
  /// Records a step that has no function here.
  void step(std::string description) const { steps_.add(std::move(description)); }

  // Changing files. A missing parent folder is created.

  void write(const std::string& name, std::string_view content) const;
  /// Writes a shell script that can be run.
  void write_script(const std::string& name, const std::string& commands) const;
  void append(const std::string& name, const std::string& text) const;
  /// Replaces every `from` in the file. The test fails if there is none.
  void edit(const std::string& name, const std::string& from, const std::string& to) const;
  void make_folder(const std::string& name) const;
  /// These two take a file or a whole folder.
  void copy(const std::string& from, const std::string& to) const;
  void remove(const std::string& name) const;
  /// Makes a folder of the repository, such as configs, appear here under the same name.
  void link_from_repository(const std::string& name) const;

  // Looking at files.

  std::string path(const std::string& name) const { return folder_.path() / name; }
  std::string read(const std::string& name) const;
  bool has(const std::string& name) const { return fs::exists(path(name)); }
  /// The files at any depth in a folder, hidden files too. The names are relative to the folder, and sorted.
  FileNames files_in(const std::string& folder) const;
  /// After `make_files_old`, `new_files_in` lists the files that were written since then.
  void make_files_old(const std::string& folder) const;
  FileNames new_files_in(const std::string& folder) const;

  // Running commands. `line` is a shell command line. The built ticknet is on the PATH, and $SRC is the repository.

  CommandResult run(const std::string& line) const;
  /// With these two, the test stops unless the command succeeds.
  CommandResult run_ok(const std::string& line) const;
  std::string output_of(const std::string& line) const { return run_ok(line).out; }
  CommandResult run_and_press_ctrl_c(const std::string& line, const Moment& moment) const;
  /// The command cannot write a file larger than `bytes`, as if the disk were full.
  CommandResult run_with_file_size_limit(std::size_t bytes, const std::string& line) const;
  CommandResult run_with_memory_limit(std::size_t bytes, const std::string& line) const;

  // Expectations about files.

  void expect_file(const std::string& name) const;
  void expect_no_file(const std::string& name) const;
  void expect_content(const std::string& name, const std::string& whole) const;
  void expect_content_with(const std::string& name, const std::string& part) const;
  void expect_content_without(const std::string& name, const std::string& part) const;
  /// Two files, or two folders with all their files, are the same byte for byte.
  void expect_same(const std::string& first, const std::string& second) const;
  void expect_files_in(const std::string& folder, const FileNames& expected) const;
  void expect_new_files_in(const std::string& folder, const FileNames& expected) const;

 private:
  ProcessResult shell(const std::string& script) const;
  CommandResult run_as_step(const std::string& description, const std::string& script) const;

  TemporaryFolder folder_;
  mutable Steps steps_;
};

}  // namespace ticknet::test
