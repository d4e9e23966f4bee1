#include "grading/compiled_submission.hpp"

#include "support/parallel.hpp"

#include <ticknet/failure.hpp>
#include <ticknet/text.hpp>

#include <algorithm>

namespace ticknet {

CompiledSubmission::CompiledSubmission(const TestEnvironment& environment, const Submission& submission, int threads)
    : environment_(environment), work_(environment.sandbox().new_work_folder()) {
  std::vector<std::shared_ptr<Build>> distinct;
  for (const std::string& class_name : environment.lab().classes) {
    auto& build = builds_[class_name] = std::make_shared<Build>();
    if (!submission.problem().empty()) {
      const std::string error = "error: " + printable(submission.problem());
      build->problem = {error + "\n", error};
      continue;
    }
    try {
      build->sources = submission.sources_of(class_name);
    } catch (const InputError& error) {
      build->problem = {printable(error.what()), printable(headline(current_failure()))};
      continue;
    }
    const auto same =
        std::find_if(distinct.begin(), distinct.end(), [&](auto& other) { return other->sources == build->sources; });
    build = same == distinct.end() ? distinct.emplace_back(build) : *same;
  }
  in_parallel(distinct.size(), threads, [&](std::size_t index) { compile(*distinct[index], submission, index); });
}

void CompiledSubmission::compile(Build& build, const Submission& submission, std::size_t index) const {
  const std::string subfolder = fmt::format("build{}", index);
  const fs::path tree = work_.path() / subfolder / "source";
  build.plugin = work_.path() / (subfolder + ".so");
  std::vector<fs::path> sources;
  sources.reserve(build.sources.size());
  for (const fs::path& source : build.sources) sources.push_back(tree / source);
  write_files(tree, submission.files());
  const auto for_student = [&](const std::string& message) { return abridged(without_folders(message, tree), 30, 2); };
  try {
    environment_.compile(work_, subfolder, sources, build.plugin);
    return;
  } catch (const CompileError& error) {
    build.problem = {for_student(error.what()), for_student(error.first_error())};
  } catch (const InputError& error) {
    // A source is not a text file.
    build.problem = {for_student(error.what()), for_student(headline(current_failure()))};
  }
  environment_.require_working_compiler();
  if (sources.size() == 1) return;
  try {
    // The other files may be notes or old drafts, which the class does not need. So try the first file alone.
    environment_.compile(work_, subfolder, {sources.front()}, build.plugin);
    build = {{build.sources.front()}, build.plugin, {}};
  } catch (const Error&) {
    // The student gets the first error.
  }
}

std::string CompiledSubmission::remark_on(const Submission& submission) const {
  constexpr std::size_t most_named = 5;
  std::vector<std::string> graded;
  std::vector<std::string> others;
  for (const auto& [file, content] : submission.files()) {
    const auto uses_it = [&source = file](const auto& build) {
      return std::ranges::count(build.second->sources, source) > 0;
    };
    if (std::any_of(builds_.begin(), builds_.end(), uses_it)) {
      graded.push_back(in_quotes(file.string()));
    } else if (is_cpp_source(file) && *file.begin() != "provided") {
      others.push_back(in_quotes(file.string()));
    }
  }
  if (others.empty()) return {};
  const auto some_of = [&](std::vector<std::string> names) {
    if (names.size() <= most_named) return names.empty() ? "nothing" : join_words(names);
    const std::size_t more = names.size() - most_named;
    names.resize(most_named);
    return fmt::format("{} and {} more", fmt::join(names, ", "), more);
  };
  return fmt::format("Graded {}. Not graded: {}.", some_of(graded), some_of(others));
}

// The names of temporary folders mean nothing to a student, and they differ each time.
std::string CompiledSubmission::without_folders(std::string message, const fs::path& folder) const {
  for (const fs::path& prefix : {folder, work_.path(), environment_.include_folder()}) {
    replace_all(message, prefix.string() + "/");
  }
  return message;
}

std::string CompiledSubmission::with_student_paths(std::string message, const fs::path& folder) const {
  message = without_folders(std::move(message), folder);
  for (const auto& [class_name, build] : builds_) {
    if (build->sources.empty()) continue;
    replace_all(message, build->name_in_run(), build->sources.front().string());
    replace_all(message, build->plugin.stem().string() + "/source/");
  }
  return message;
}

}  // namespace ticknet
