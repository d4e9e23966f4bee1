#pragma once

#include "grading/course_systems/course_system.hpp"
#include "support/console.hpp"

namespace ticknet {

/// The work of a whole class, as one zip or folder from a course system.
class ClassDownload {
 public:
  /// Throws InputError if the download cannot be read, or is not in the form of any course system.
  ClassDownload(const fs::path& path, const Limits& limits, Console& console);

  /// Their files last as long as this object.
  const std::vector<StudentWork>& students() const { return students_; }

 private:
  TemporaryFolder unpacked_;
  std::vector<StudentWork> students_;
};

/// Throws InputError if what was given as one submission holds the work of several students.
void refuse_class_download(const fs::path& path, const Limits& limits);

/// Warns if the paths are the files of an unpacked download, so that one student's files would be graded apart.
void warn_of_unpacked_download(const std::vector<std::string>& paths, Console& console);

}  // namespace ticknet
