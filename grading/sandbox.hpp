#pragma once

#include "grading/lab.hpp"
#include "support/process.hpp"

#include <string>
#include <vector>

namespace ticknet {

/// Runs commands on untrusted input: always within limits, and if `isolated`, under bubblewrap, where there is no
/// network and nothing to see but the system's programs and libraries, `shared` and the command's own folder.
class Sandbox {
 public:
  /// Stands guard for one folder, from one thread or several.
  class Cell {
   public:
    const fs::path& folder() const { return folder_.path(); }

    /// Runs in `folder() / part`, which is the only thing of the cell's that it sees.
    ProcessResult run(const Command& command, const fs::path& part, bool writable, const RunLimits& limits) const;

   private:
    friend class Sandbox;
    explicit Cell(const Sandbox& sandbox) : sandbox_(sandbox), folder_(sandbox.root_.path()) {}

    const Sandbox& sandbox_;
    TemporaryFolder folder_;
  };

  /// `secrets` are hidden even if they lie among the system's folders. Throws InputError if bubblewrap cannot run.
  Sandbox(bool isolated, const std::vector<fs::path>& secrets);

  /// What every command can read: put the SDK and the program here.
  fs::path shared() const { return root_.path() / "shared"; }

  /// Lets commands read this system folder too.
  void expose(const fs::path& folder);

  Cell new_cell() const { return Cell(*this); }

 private:
  Command isolation(const fs::path& folder, bool writable) const;
  Command restraint(const RunLimits& limits) const;

  TemporaryFolder root_;
  bool isolated_;
  bool drops_root_ = false;
  std::vector<fs::path> exposed_;
  std::vector<fs::path> secrets_;
};

/// Why a limit ended this process, or nothing if none did.
std::string limit_reached(const ProcessResult& result, const RunLimits& limits);

}  // namespace ticknet
