#include "commands/commands.hpp"
#include "grading/marking.hpp"
#include "grading/roster.hpp"
#include "sweep/shard.hpp"
#include "system/interruption.hpp"
#include "system/parallel.hpp"
#include "system/progress.hpp"

#include <ticknet/text.hpp>

#include <algorithm>

namespace ticknet::tools {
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
        roster_(make_roster(options.submissions, load_results(out_))),
        examiner_(lab_, !options.no_sandbox, secrets_of(lab_, options), console) {
    if (shard_) keep_own_share();
    results_.resize(roster_.size());
  }

  int run() {
    if (!out_.empty()) {
      fs::create_directories(out_);
      fs::remove(out_ / "grades.csv");  // it is there only when it is complete
      if (shard_) fs::remove(out_ / shard_->manifest_file());
    }
    const int threads = options_.jobs > 0 ? options_.jobs : core_count();
    const int threads_each = std::max(1, threads / std::max(1, static_cast<int>(roster_.size())));
    show_progress();
    try {
      in_parallel(roster_.size(), threads,
                  [&](std::size_t index) { finish(index, grade(roster_[index], threads_each)); });
    } catch (const Interrupted&) {
      progress_.clear();
      console_.message(fmt::format("ticknet: interrupted with {} of {} graded{}\n", done_, roster_.size(),
                                   out_.empty() ? "" : "; the same command goes on from there"));
      throw;
    }
    progress_.clear();
    if (shard_) {
      save_manifest(manifest_, out_);
      return exit_code::success;  // whether the marks are full is for the merge to say
    }
    if (!out_.empty()) save_grade_sheet();
    const auto passed = [](const std::optional<Result>& result) { return result->passed(); };
    return std::all_of(results_.begin(), results_.end(), passed) ? exit_code::success : exit_code::fell_short;
  }

 private:
  // By name, so that it does not matter in what order each machine's shell lists the files.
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

  Result grade(const RosterEntry& entry, int threads) const {
    throw_if_interrupted();
    const Submission submission(entry.path, limits_);
    const fs::path folder = out_ / entry.name;
    Result result{entry.name, entry.path, submission.identity(), lab_identity_, {}};
    if (!out_.empty()) {
      const auto saved = load_result(folder);
      if (saved && saved->submission_identity == result.submission_identity && saved->lab_identity == lab_identity_)
        return *saved;
      fs::remove(folder / "results.json");
      fs::remove_all(folder / "graded-source");
      write_files(folder / "graded-source", submission.files());
    }
    result.tests = mark(lab_, {examiner_, submission, threads}, paths_for(entry), threads);
    throw_if_interrupted();
    if (!out_.empty()) save_result(result, folder);
    return result;
  }

  FeedbackPaths paths_for(const RosterEntry& entry) const {
    if (options_.handout_paths) return {".", "."};
    if (fs::is_directory(entry.path)) return {lab_.folder, entry.path};
    if (is_cpp_source(entry.path)) return {lab_.folder, entry.path.parent_path()};
    return {lab_.folder, "unzipped-" + entry.name, entry.path};
  }

  // Prints in the roster's order, whichever finishes first.
  void finish(std::size_t index, Result result) {
    const std::lock_guard lock(mutex_);
    results_[index] = std::move(result);
    ++done_;
    progress_.clear();
    for (; printed_ < results_.size() && results_[printed_]; ++printed_) {
      const Result& next = *results_[printed_];
      console_.write(options_.submissions.size() == 1 ? feedback(next)
                                                      : fmt::format("{:>7} / {}  {}\n", next.total().score,
                                                                    next.total().max_score, printable(next.name)));
    }
    console_.flush();
    show_progress();
  }

  // It has the folder's earlier results too, so that a late submission can be graded alone.
  void save_grade_sheet() const {
    std::vector<Result> all = load_results(out_);
    const auto stale = std::erase_if(all, [&](const Result& result) { return result.lab_identity != lab_identity_; });
    if (stale > 0) {
      console_.report(
          {{Diagnostic::Severity::warning,
            out_,
            0,
            fmt::format("{} result(s) here are not in grades.csv: the lab or the options have changed since", stale),
            "grade those submissions again",
            {}}});
    }
    write_file(out_ / "grades.csv", grade_sheet(all));
  }

  void show_progress() { progress_.show(fmt::format("graded {} of {}", done_, roster_.size())); }

  const GradeOptions& options_;
  Console& console_;
  Limits limits_;
  Lab lab_;
  std::string lab_identity_;
  fs::path out_;
  std::optional<Shard> shard_;
  ShardManifest manifest_;
  std::vector<RosterEntry> roster_;
  Examiner examiner_;
  std::mutex mutex_;
  std::vector<std::optional<Result>> results_;
  std::size_t done_ = 0;
  std::size_t printed_ = 0;
  Progress progress_;
};

}  // namespace

int execute(const GradeOptions& options, Console& console) {
  const InterruptionWatch watch;
  return Batch(options, console).run();
}

}  // namespace ticknet::tools
