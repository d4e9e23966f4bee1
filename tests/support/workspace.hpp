// Runs the ticknet program as a user would.
#pragma once

#include "support/check.hpp"
#include "support/files.hpp"
#include "support/process.hpp"

#include <string>

namespace ticknet::test {

namespace fs = std::filesystem;

/// A file of the repository.
std::string source_path(const std::string& relative);
std::string build_folder();

/// An empty folder to work in.
class Workspace {
 public:
  std::string path(const std::string& name) const { return folder_.path() / name; }
  void write(const std::string& name, std::string_view content) const { write_file(path(name), content); }
  std::string read(const std::string& name) const;
  bool has(const std::string& name) const { return fs::exists(path(name)); }

  /// A shell command line, run here, with the built ticknet on the PATH and the repository in $SRC.
  ProcessResult run(const std::string& line) const;
  /// Its stdout; the test fails unless it succeeds.
  std::string output_of(const std::string& line) const;

 private:
  TemporaryFolder folder_;
};

}  // namespace ticknet::test
