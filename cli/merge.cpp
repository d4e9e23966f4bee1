#include "cli/commands.hpp"
#include "experiments/comparison.hpp"
#include "experiments/shard.hpp"
#include "grading/result.hpp"

#include <ticknet/text.hpp>

#include <algorithm>

namespace ticknet {
namespace {

[[noreturn]] void refuse_incomplete(const ShardManifest& manifest) {
  throw InputError(manifest.folder, 0,
                   fmt::format("some results of shard {}/{} are missing", manifest.shard.number, manifest.shard.count),
                   "run it again");
}

bool merge_sweep(const std::vector<ShardManifest>& manifests, const fs::path& out, Console& console) {
  const Plan& plan = manifests.front().plan.value();
  std::vector<RunRecord> records;
  for (std::size_t run = 0; run < plan.run_count(); ++run) {
    const ShardManifest& manifest = manifests[run % manifests.size()];
    const std::size_t place = run / manifests.size();
    auto record = place < manifest.items.size() ? load_record(manifest.items[place], manifest.folder) : std::nullopt;
    if (!record) refuse_incomplete(manifest);
    records.push_back(std::move(*record));
  }
  withdraw_comparison(out);
  for (const RunRecord& record : records) save_record(record, out);
  return publish_comparison(plan, records, out, console);
}

bool merge_grades(const std::vector<ShardManifest>& manifests, const fs::path& out, Console& console) {
  std::map<std::string, std::pair<Result, fs::path>> found;
  for (const ShardManifest& manifest : manifests) {
    for (const std::string& name : manifest.items) {
      auto result = load_result(manifest.folder / name);
      if (!result || result->name != name) refuse_incomplete(manifest);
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

}  // namespace

int execute(const MergeOptions& options, Console& console) {
  const std::vector<ShardManifest> manifests = gather_manifests(options.folders);
  const bool all_well = (manifests.front().plan ? merge_sweep : merge_grades)(manifests, options.out, console);
  return all_well ? exit_code::success : exit_code::fell_short;
}

}  // namespace ticknet
