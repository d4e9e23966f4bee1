// Moodle makes a folder "NAME_ID_assignsubmission_file" for each student, or puts that in front of each file's name.
// ID is the student's number in this assignment, which Moodle's grading worksheet calls the identifier.
#include "grading/course_systems/course_system.hpp"
#include "support/regex.hpp"

namespace ticknet {
namespace {

std::optional<UploadName> parse_moodle_name(const std::string& name, bool /*is_folder*/) {
  static const Regex form("^(.*)_([0-9]+)_assignsubmission_[a-z]+_?(.*)$");
  const auto parts = form.search(name);
  if (parts.empty()) return std::nullopt;
  return UploadName{.owner = parts[2], .student = {parts[1], parts[2]}, .file = parts[3]};
}

WorkByOwner collect_from_moodle(SortedDownload& download) {
  WorkByOwner works;
  for (const auto& [owner, uploads] : download.uploads) works.emplace(owner, work_of(uploads));
  return works;
}

}  // namespace

CourseSystem moodle() { return {"Moodle", parse_moodle_name, collect_from_moodle}; }

}  // namespace ticknet
