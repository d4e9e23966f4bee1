#include "cli/subcommands.hpp"
#include "experiments/sweep.hpp"
#include "grading/batch.hpp"

namespace ticknet {
namespace {

class MergeCommand : public Subcommand {
 public:
  void declare(OptionList& options) override {
    options.required("SHARDS", folders_, "The shards' --out folders");
    options.required("--out", out_, "DIR", "Write the whole here; it may be one of those");
  }

  int execute(Console& console) override {
    const std::vector<ShardManifest> manifests = gather_manifests(folders_);
    const auto merge = manifests.front().plan.empty() ? merge_grades : merge_sweep;
    return exit_code::of_check(merge(manifests, out_, console));
  }

 private:
  std::vector<std::string> folders_;
  std::string out_;
};

}  // namespace

std::unique_ptr<Subcommand> merge_subcommand() { return std::make_unique<MergeCommand>(); }

}  // namespace ticknet
