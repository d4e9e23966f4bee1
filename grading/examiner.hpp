#pragma once

#include "analysis/expectations/evidence.hpp"
#include "grading/lab.hpp"
#include "grading/sandbox.hpp"
#include "grading/submission.hpp"
#include "runner/compiler.hpp"
#include "support/console.hpp"

#include <map>
#include <mutex>

namespace ticknet {

/// What one run of a submission left behind.
struct Testimony {
  enum class Ending { finished, algorithm_failed, out_of_time, other_limit, other_failure };

  Ending ending = Ending::finished;
  /// Why it did not run to its end; empty if it did.
  std::string failure{};
  std::string transcript{};
  std::vector<Answer> answers{};
  std::string warnings{};
};

/// Compiles and runs submissions to a lab in the sandbox. It gathers facts and passes no verdict.
class Examiner {
 public:
  Examiner(const Lab& lab, bool isolated, const std::vector<fs::path>& secrets, Console& console);

  /// One submission, compiled.
  class Candidate {
   public:
    Candidate(const Examiner& examiner, const Submission& submission, int threads);

    /// Any number of threads can call this.
    Testimony run(const LabTest& test, std::uint64_t seed) const;

    /// The sources that this class was built from; none if it was unclear which.
    const std::vector<fs::path>& sources_of(const std::string& class_name) const {
      return builds_.at(class_name)->sources;
    }

    /// Says which of the submission's sources were left out, and for which; empty if none was.
    std::string remark_on(const Submission& submission) const;

   private:
    struct Build {
      std::vector<fs::path> sources;
      fs::path plugin;
      std::string failure;

      std::string name_in_run() const { return "." + plugin.filename().string(); }
    };

    void compile(Build& build, const Submission& submission, std::size_t index) const;
    std::string tidy(std::string message, const fs::path& folder) const;
    std::string tidy_run_messages(const std::string& messages, const fs::path& folder) const;

    const Examiner& examiner_;
    Sandbox::Cell cell_;
    std::map<std::string, std::shared_ptr<Build>> builds_;  // classes of one file share theirs
  };

 private:
  void stage_shared_files(Console& console);
  void require_working_compiler() const;
  Compiler::Built compile_in(const Sandbox::Cell& cell, const fs::path& part, const std::vector<fs::path>& sources,
                             const fs::path& plugin) const;

  const Lab& lab_;
  Sandbox sandbox_;
  Compiler compiler_;
  std::vector<fs::path> provided_;
  mutable std::once_flag compiler_checked_;
};

}  // namespace ticknet
