#pragma once

#include "system/files.hpp"

#include <ticknet/limits.hpp>

#include <string>
#include <vector>

namespace ticknet::tools {

/// The C++ that a student handed in.
class Submission {
 public:
  /// From a .cpp file, a folder or a zip. It never throws for what is in it: see problem().
  Submission(const fs::path& path, const Limits& limits);

  const FileSet& files() const { return files_; }

  /// Why it could not be read; empty if it could.
  const std::string& problem() const { return problem_; }

  /// Changes whenever the grade could.
  std::string identity() const;

  /// The sources to compile for a class, the one that registers it first. Throws InputError if it is unclear.
  std::vector<fs::path> sources_of(const std::string& class_name) const;

 private:
  bool wants(const fs::path& file);
  void read_folder(const fs::path& folder, const Limits& limits);
  std::string code_of(const fs::path& file) const;

  FileSet files_;
  std::string problem_;
  std::string passed_over_;
};

}  // namespace ticknet::tools
