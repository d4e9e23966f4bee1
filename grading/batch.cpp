#include "grading/batch.hpp"

#include "grading/batch_log.hpp"
#include "grading/marking.hpp"
#include "grading/roster.hpp"
#include "grading/unfinished.hpp"
#include "support/interruption.hpp"
#include "support/parallel.hpp"

#include <ticknet/text.hpp>

#include <algorithm>

namespace ticknet {
namespace {

std::string identity_of(const Lab& lab, const GradeOptions& options) {
  std::string all = fmt::format("{} {} {} {}", TICKNET_VERSION, options.no_sandbox,
                                fmt::join(options.scenario.limits, " "), lab.to_yaml());
  for (const auto& [file, content] : lab.test_files()) all += fingerprint(content);
  return fingerprint(all);
}

std::vector<fs::path> secrets_of(const Lab& lab, const GradeOptions& options) {
  std::vector<fs::path> secrets(options.submissions.begin(), options.submissions.end());
  secrets.insert(secrets.end(), {lab.folder, data_folder() / "labs"});
  if (!options.out.empty()) secrets.emplace_back(options.out);
  return secrets;
}

// When `ticknet grade LAB * --out marks` is repeated, the * includes marks. That folder is no submission.
std::vector<std::string> submissions_of(const GradeOptions& options) {
  std::vector<std::string> paths = options.submissions;
  std::error_code absent;
  std::erase_if(paths, [&](const std::string& path) { return fs::equivalent(path, options.out, absent); });
  return paths.empty() ? options.submissions : paths;
}

class Batch {
 public:
  Batch(const GradeOptions& options, Console& console)
      : options_(options),
        console_(console),
        limits_(options.scenario.read_options().limits),
        lab_(load_lab(options.lab, limits_)),
        lab_identity_(identity_of(lab_, options)),
        out_(options.out),
        shard_(Shard::parse(options.shard)),
        roster_(make_roster(submissions_of(options), load_results(out_))),
        environment_(lab_, !options.no_sandbox, secrets_of(lab_, options), console) {
    if (shard_) keep_own_share();
  }

  bool run() {
    std::optional<UnfinishedList> unfinished;
    if (!out_.empty()) {
      fs::create_directories(out_);
      fs::remove(out_ / "grades.csv");  // this file exists only when the batch is complete
      if (shard_) fs::remove(out_ / shard_->manifest_file());
      if (!shard_) unfinished.emplace(out_, roster_);  // a shard's manifest does this job
    }
    const int threads = options_.jobs > 0 ? options_.jobs : core_count();
    const int threads_each = std::max(1, threads / std::max(1, static_cast<int>(roster_.size())));
    BatchLog log(roster_.size(), options_.submissions.size() == 1, console_);
    try {
      in_parallel(roster_.size(), threads,
                  [&](std::size_t index) { log.add(index, grade(roster_[index], threads_each, log)); });
    } catch (const Interrupted&) {
      log.note_interruption(!out_.empty());
      throw;
    }
    if (shard_) {
      save_manifest(manifest_, out_);
      return true;
    }
    if (unfinished) save_grade_sheet(*unfinished);
    return log.all_passed();
  }

 private:
  // The shares go by name, because the shells on different machines may list the files in different orders.
  void keep_own_share() {
    if (out_.empty()) throw ValueError("--shard needs a folder to write to", "add --out DIR");
    std::sort(roster_.begin(), roster_.end(), [](const auto& a, const auto& b) { return a.name < b.name; });
    manifest_ = {*shard_, lab_identity_, {}};
    std::size_t index = 0;
    for (RosterEntry& entry : std::exchange(roster_, {})) {
      manifest_.job = fingerprint(manifest_.job + entry.name);
      if (!shard_->has(index++)) continue;
      manifest_.items.push_back(entry.name);
      roster_.push_back(std::move(entry));
    }
  }

  Result grade(const RosterEntry& entry, int threads, BatchLog& log) const {
    throw_if_interrupted();
    const Submission submission(entry.path, limits_);
    const fs::path folder = out_ / entry.name;
    Result result{entry.name, entry.path, submission.identity(), lab_identity_, {}};
    const std::optional<Result> saved = out_.empty() ? std::nullopt : load_result(folder);
    if (saved && saved->submission_identity == result.submission_identity && saved->lab_identity == lab_identity_)
      return *saved;
    if (!out_.empty()) {
      fs::remove(folder / "results.json");
      fs::remove_all(folder / Submission::copy_folder);
      write_files(folder / Submission::copy_folder, submission.files());
    }
    const CompiledSubmission compiled(environment_, submission, threads);
    result.tests = mark(compiled, paths_for(entry, submission), threads);
    result.remark = compiled.remark_on(submission);
    throw_if_interrupted();
    if (!out_.empty()) save_result(result, folder);
    if (saved) log.note_replacement(*saved, result);
    return result;
  }

  FeedbackPaths paths_for(const RosterEntry& entry, const Submission& submission) const {
    if (options_.handout_paths) return {".", "."};
    if (!submission.zip().empty()) return {lab_.folder, "unzipped-" + entry.name, submission.zip()};
    return {lab_.folder, fs::is_directory(entry.path) ? entry.path : entry.path.parent_path()};
  }

  // The sheet includes the folder's earlier results, so that a late submission can be graded alone.
  void save_grade_sheet(const UnfinishedList& unfinished) const {
    std::vector<Result> all = load_results(out_);
    const auto stale = std::erase_if(all, [&](const Result& result) { return result.lab_identity != lab_identity_; });
    if (stale > 0) {
      console_.warn(
          out_,
          fmt::format("{} result(s) here are not in grades.csv: the lab or the options have changed since", stale),
          "grade those submissions again");
    }
    if (const auto& left = unfinished.left_by_others(); !left.empty()) {
      console_.warn(out_,
                    fmt::format("grades.csv lacks {} submission(s) of an interrupted batch, such as {}", left.size(),
                                in_quotes(left.front())),
                    "repeat that batch's command; or, to give it up, delete " + unfinished.file().string());
    }
    write_file(out_ / "grades.csv", grade_sheet(all));
    unfinished.finish();
  }

  const GradeOptions& options_;
  Console& console_;
  Limits limits_;
  Lab lab_;
  std::string lab_identity_;
  fs::path out_;
  std::optional<Shard> shard_;
  ShardManifest manifest_;
  std::vector<RosterEntry> roster_;
  TestEnvironment environment_;
};

}  // namespace

bool grade_batch(const GradeOptions& options, Console& console) {
  const InterruptionWatch watch;
  return Batch(options, console).run();
}

bool merge_grades(const std::vector<ShardManifest>& manifests, const fs::path& out, Console& console) {
  std::map<std::string, std::pair<Result, fs::path>> found;
  for (const ShardManifest& manifest : manifests) {
    for (const std::string& name : manifest.items) {
      auto result = load_result(manifest.folder / name);
      if (!result || result->name != name) throw manifest.missing_results();
      found.emplace(name, std::pair(std::move(*result), manifest.folder / name));
    }
  }
  fs::remove(out / "grades.csv");
  std::vector<Result> results;
  for (const auto& [name, entry] : found) {
    const auto& [result, folder] = entry;
    FileSet files;
    for (const fs::path& file : files_below(folder)) files[file] = read_bytes(folder / file);
    write_files(out / name, files);
    results.push_back(result);
  }
  write_file(out / "grades.csv", grade_sheet(results));
  console.print("Merged {} submission(s) into {}\n", results.size(), (out / "grades.csv").string());
  return std::all_of(results.begin(), results.end(), [](const Result& result) { return result.passed(); });
}

}  // namespace ticknet
