#include "commands/commands.hpp"
#include "formats/zip.hpp"
#include "grading/gradescope.hpp"
#include "grading/marking.hpp"
#include "system/interruption.hpp"
#include "system/parallel.hpp"
#include "tables/routing_tables.hpp"

#include <ticknet/text.hpp>

namespace ticknet::tools {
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
  const Lab lab = load_lab(options.lab).visible_part();
  if (lab.stages.empty()) throw InputError(options.lab, 0, "this lab has no visible test to hand out");
  if (!fs::is_directory(lab.folder / "starter")) throw InputError(options.lab, 0, "this lab has no starter/ folder");
  FileSet files = lab.test_files();
  files["lab.yaml"] = lab.to_yaml();
  if (fs::exists(lab.folder / "handout.md")) files["handout.md"] = read_bytes(lab.folder / "handout.md");
  for (const fs::path& file : files_below(lab.folder / "starter"))
    files[file] = read_bytes(lab.folder / "starter" / file);
  for (const auto& [file, content] : files) {
    if (!fs::exists(options.folder / file)) continue;
    throw InputError(options.folder / file, 0, "this file exists, and your work is never overwritten",
                     "start in a new folder");
  }
  write_files(options.folder, files);
  console.print("{} is in {}. Read handout.md; then, to see how far you are:\n  {}\n  ticknet grade . .\n", lab.title,
                options.folder, to_shell({"cd", options.folder}));
  return exit_code::success;
}

int execute(const LabRecordOptions& options, Console& console) {
  const InterruptionWatch watch;
  const Lab lab = load_lab(options.lab);
  const fs::path folder = lab.folder / "solution";
  if (!fs::is_directory(folder)) throw InputError(options.lab, 0, "this lab has no solution/ folder to record from");
  const Submission solution(folder, {});
  const Examiner examiner(lab, false, {}, console);  // the instructor's own code needs no sandbox
  const FileSet outputs = record_outputs(lab, Examiner::Candidate(examiner, solution, core_count()), console);
  write_files(lab.folder, outputs);
  if (!outputs.empty()) write_file(lab.folder / Lab::stamps_file, lab.stamps());
  console.print("Recorded {} output(s). The solution's marks:\n\n", outputs.size());

  const Result result{.tests = mark(lab, examiner, solution, {lab.folder, folder}, core_count())};
  console.write(feedback(result, true));
  return result.passed() ? exit_code::success : exit_code::fell_short;
}

int execute(const LabExportOptions& options, Console& console) {
  if (lowercase(fs::path(options.zip).extension().string()) != ".zip")
    throw InputError(options.zip, 0, "the name must end in .zip");
  write_zip(options.zip, gradescope_autograder(load_lab(options.lab)));
  console.print("Wrote {}. Upload it to Gradescope as the autograder, with the Ubuntu 22.04 base image.\n",
                options.zip);
  return exit_code::success;
}

}  // namespace ticknet::tools
