#pragma once

#include "support/files.hpp"

#include <ticknet/limits.hpp>

#include <string>
#include <vector>

namespace ticknet {

/// The C++ that a student handed in.
class Submission {
 public:
  /// Where `grade --out` copies the code to. Among other sources, such a copy is an old one and does not count.
  static constexpr const char* copy_folder = "graded-source";

  /// From a .cpp file, a folder or a zip. It never throws for what is in it: see problem().
  Submission(const fs::path& path, const Limits& limits);

  const FileSet& files() const { return files_; }

  /// The zip that they came from, if any. A folder that holds one zip and no source stands for that zip.
  const fs::path& zip() const { return zip_; }

  /// Why it could not be read; empty if it could.
  const std::string& problem() const { return problem_; }

  /// Changes whenever the grade could.
  std::string identity() const;

  /// The sources to compile for a class, the one that registers it first. Throws InputError if it is unclear.
  std::vector<fs::path> sources_of(const std::string& class_name) const;

 private:
  bool wants(const fs::path& file);
  void read_folder(const fs::path& folder, const Limits& limits);
  void unpack(const fs::path& zip, const Limits& limits);
  void drop_old_copies();
  bool has_source() const;
  std::string code_of(const fs::path& file) const;

  FileSet files_;
  fs::path zip_;
  std::string problem_;
  std::string passed_over_;
};

}  // namespace ticknet
