#include "analysis/tables/routing_tables.hpp"
#include "cli/commands.hpp"
#include "grading/gradescope.hpp"
#include "grading/marking.hpp"
#include "support/interruption.hpp"
#include "support/parallel.hpp"
#include "support/zip.hpp"

#include <ticknet/text.hpp>

#include <algorithm>

namespace ticknet {
namespace {

FileSet record_outputs(const Lab& lab, const Examiner::Candidate& solution, Console& console) {
  FileSet outputs;
  for (const LabStage& stage : lab.stages) {
    for (const LabTest& test : stage.tests) {
      for (const std::uint64_t seed : test.seeds) {
        const auto refuse = [&](const std::string& why) {
          throw InputError(lab.folder / "solution", 0,
                           fmt::format("cannot record '{}: {}': {}", stage.name, test.name, why));
        };
        const Testimony testimony = solution.run(test, seed);
        if (!testimony.failure.empty()) refuse("\n" + testimony.failure);
        if (!testimony.warnings.empty() && seed == test.seeds.front()) {
          console.message(fmt::format("In '{}: {}':\n{}", stage.name, test.name, testimony.warnings));
        }
        if (!test.is_recorded()) continue;
        if (testimony.transcript.empty()) refuse("the solution prints nothing, so any submission would pass");
        if (test.checks_tables && read_tables(testimony.transcript).empty())
          refuse("the solution prints no routing table");
        outputs[test.expected_file(seed)] = testimony.transcript;
      }
    }
  }
  return outputs;
}

// A lab's own solution, compiled. The instructor's code needs no sandbox.
struct Solution {
  Solution(const Lab& solved, Console& console)
      : lab(solved), examiner(lab, false, {}, console), candidate(examiner, Submission(folder, {}), core_count()) {}

  Result marks() const { return {.tests = mark(lab, candidate, {lab.folder, folder}, core_count())}; }

  const Lab& lab;
  const fs::path folder = lab.folder / "solution";
  const Examiner examiner;
  const Examiner::Candidate candidate;
};

void warn_of_gaps(const Lab& whole, const Lab& visible, Console& console) {
  if (const fs::path handout = whole.folder / "handout.md"; !fs::exists(handout))
    console.warn(whole.folder, "this lab has no handout.md", hint_at_letter_case(handout));
  for (const LabStage& stage : whole.stages) {
    const auto same_name = [&](const LabStage& other) { return other.name == stage.name; };
    if (std::any_of(visible.stages.begin(), visible.stages.end(), same_name)) continue;
    console.message(fmt::format("warning: stage {} has only hidden tests, so this copy lacks it and its {} point(s)\n",
                                in_quotes(stage.name), stage.points));
  }
}

}  // namespace

int execute(const LabListOptions& /*options*/, Console& console) {
  for (const std::string& name : shipped_labs()) {
    const Lab lab = load_lab(data_folder() / "labs" / name);
    std::vector<std::string> stages;
    for (const LabStage& stage : lab.stages) stages.push_back(stage.name);
    console.print("{:<20}{}\n{:<20}stages: {}\n", name, lab.title, "", fmt::join(stages, ", "));
  }
  return exit_code::success;
}

int execute(const LabStartOptions& options, Console& console) {
  const Lab whole = load_lab(options.lab);
  const Lab lab = whole.visible_part();
  if (lab.stages.empty()) throw InputError(options.lab, 0, "this lab has no visible test to hand out");
  if (!fs::is_directory(lab.folder / "starter") || fs::is_empty(lab.folder / "starter")) {
    throw InputError(options.lab, 0, "this lab has no starter/ folder with files in it");
  }
  FileSet files = lab.test_files();
  files["lab.yaml"] = lab.to_yaml();
  files.merge(lab.handout());
  for (const fs::path& file : files_below(lab.folder / "starter"))
    files[file] = read_bytes(lab.folder / "starter" / file);
  for (const auto& [file, content] : files) {
    if (!fs::exists(options.folder / file)) continue;
    throw InputError(options.folder / file, 0, "this file exists, and your work is never overwritten",
                     "start in a new folder");
  }
  write_files(options.folder, files);
  warn_of_gaps(whole, lab, console);
  console.print("{} is in {}. {} see how far you are:\n  {}\n  ticknet grade . .\n", lab.title, options.folder,
                files.contains("handout.md") ? "Read handout.md; then, to" : "To", to_shell({"cd", options.folder}));
  return exit_code::success;
}

int execute(const LabRecordOptions& options, Console& console) {
  const InterruptionWatch watch;
  const Lab lab = load_lab(options.lab);
  if (!fs::is_directory(lab.folder / "solution"))
    throw InputError(options.lab, 0, "this lab has no solution/ folder to record from");
  const Solution solution(lab, console);
  const FileSet outputs = record_outputs(lab, solution.candidate, console);
  write_files(lab.folder, outputs);
  if (!outputs.empty()) write_file(lab.folder / Lab::stamps_file, lab.stamps());
  console.print("Recorded {} output(s). The solution's marks:\n\n", outputs.size());

  const Result result = solution.marks();
  console.write(feedback(result, true));
  if (!result.passed()) console.print("The lab is not ready: its own solution must get full marks.\n");
  return result.passed() ? exit_code::success : exit_code::fell_short;
}

int execute(const LabExportOptions& options, Console& console) {
  if (extension_of(options.zip) != ".zip") throw InputError(options.zip, 0, "the name must end in .zip");
  const InterruptionWatch watch;
  const Lab lab = load_lab(options.lab);
  const auto autograder = gradescope_autograder(lab);
  if (fs::is_directory(lab.folder / "solution") && !Solution(lab, console).marks().passed()) {
    throw InputError(options.lab, 0, "this lab's own solution does not get full marks",
                     to_shell({"ticknet", "lab", "record", options.lab}));
  }
  write_zip(options.zip, autograder);
  console.print("Wrote {}. Upload it to Gradescope as the autograder, with the Ubuntu 22.04 base image.\n",
                options.zip);
  return exit_code::success;
}

}  // namespace ticknet
