// Gradescope makes a folder "submission_NUMBER" for each submission. The file submission_metadata.yml says who handed
// each one in, and when. A later submission has a higher number.
#include "grading/course_systems/course_system.hpp"
#include "support/regex.hpp"
#include "support/yaml.hpp"

#include <fmt/format.h>

namespace ticknet {
namespace {

constexpr const char* metadata_file = "submission_metadata.yml";

std::optional<UploadName> parse_gradescope_name(const std::string& name, bool is_folder) {
  static const Regex form("^submission_([0-9]+)$");
  const auto parts = form.search(name);
  if (parts.empty() || !is_folder) return std::nullopt;
  return UploadName{fmt::format("{:0>20}", parts[1]), {.id = name}};
}

std::string text_at(const Yaml& map, const char* key) {
  const Yaml* value = map.find(key);
  return value == nullptr ? "" : value->text();
}

std::multimap<std::string, Student> read_submitters(const fs::path& file, Limits limits) {
  // The file also holds the autograder's output for every attempt of every student.
  limits.file_size *= 16;
  limits.yaml_values *= 16;
  std::multimap<std::string, Student> submitters;
  const Yaml metadata = Yaml::read(file, limits);
  for (const auto& [folder, facts] : metadata.entries()) {
    const auto name = parse_gradescope_name(folder.text(), true);
    const Yaml* people = facts.find(":submitters");
    if (!name || people == nullptr) continue;
    for (const Yaml& person : people->items(true)) {
      const std::string id = text_at(person, ":sid");
      submitters.emplace(name->owner, Student{text_at(person, ":name"), id.empty() ? text_at(person, ":email") : id,
                                              text_at(facts, ":created_at")});
    }
  }
  return submitters;
}

std::multimap<std::string, Student> submitters_in(SortedDownload& download) {
  const auto metadata = download.others.extract(metadata_file);
  Diagnostic mistake{.message = "this file is missing"};
  try {
    if (metadata) return read_submitters(metadata.mapped(), download.limits);
  } catch (const InputError& error) {
    mistake = error.diagnostics().front();
  }
  download.warnings.push_back({Diagnostic::Severity::warning,
                               metadata_file,
                               mistake.line,
                               mistake.message,
                               "without it, the marks have numbers of submissions in place of students' names",
                               {}});
  return {};
}

WorkByOwner collect_from_gradescope(SortedDownload& download) {
  std::multimap<std::string, Student> submitters = submitters_in(download);
  for (const auto& [owner, uploads] : download.uploads) {
    if (!submitters.contains(owner)) submitters.emplace(owner, uploads.front().name.student);
  }
  WorkByOwner works;
  std::map<std::string, WorkByOwner::iterator> by_id;
  for (const auto& [owner, student] : submitters) {
    const auto uploads = download.uploads.find(owner);
    const auto work =
        works.emplace(owner, uploads == download.uploads.end() ? StudentWork() : work_of(uploads->second));
    work->second.student = student;
    if (uploads == download.uploads.end())
      work->second.remarks.emplace_back("The download has no files for this submission.");
    const auto [earlier, is_first] = by_id.emplace(student.name + '\n' + student.id, work);
    if (is_first || student.id.empty()) continue;
    work->second.remarks.emplace_back("Left out an earlier attempt.");
    works.erase(std::exchange(earlier->second, work));
  }
  return works;
}

}  // namespace

CourseSystem gradescope() { return {"Gradescope", parse_gradescope_name, collect_from_gradescope}; }

}  // namespace ticknet
