#pragma once

#include "support/files.hpp"

#include <ticknet/limits.hpp>

#include <string>
#include <vector>

namespace ticknet {

/// The C++ that a student handed in.
class Submission {
 public:
  /// `grade --out` copies the code to a folder with this name. If a student hands in such a folder together with other
  /// sources, the folder is an old copy and is ignored.
  static constexpr const char* copy_folder = "graded-source";

  /// Reads a .cpp file, a folder or a zip. A bad submission does not make this throw: see problem().
  Submission(const fs::path& path, const Limits& limits);

  const FileSet& files() const { return files_; }

  /// The zip that the files came from, if any. A folder with one zip and no source is read as that zip.
  const fs::path& zip() const { return zip_; }

  /// Why the submission could not be read. Empty if it was read.
  const std::string& problem() const { return problem_; }

  /// A fingerprint of everything in the submission that can affect its marks.
  std::string identity() const;

  /// The sources to compile for a class. The first is the one that registers it. Throws InputError if two files do.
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
