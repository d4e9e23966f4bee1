#include "grading/test_environment.hpp"

#include "grading/messages.hpp"
#include "runner/plugin_cache.hpp"

#include <ticknet/builtins.hpp>

namespace ticknet {
namespace {

constexpr RunLimits compiler_limits{.cpu_seconds = 30, .memory = std::int64_t{2} << 30, .processes = 16};

}  // namespace

TestEnvironment::TestEnvironment(const Lab& lab, bool isolated, const std::vector<fs::path>& secrets, Console& console)
    : lab_(lab), sandbox_(isolated, secrets), compiler_(false, {include_folder()}) {
  // A compiler outside /usr has its headers and its other programs next to its bin/ folder.
  const fs::path home = fs::canonical(compiler_.program()).parent_path().parent_path();
  for (const char* part : {"bin", "include", "lib", "lib64", "libexec"}) sandbox_.expose(home / part);
  sandbox_.expose(compiler_.program());
  copy_shared_files(console);
}

// These are copies, because the originals may be in a home folder that the sandbox's user cannot enter.
void TestEnvironment::copy_shared_files(Console& console) {
  const fs::path shared = sandbox_.shared();
  fs::create_directory(shared / "include");
  for (const fs::path& folder : sdk_include_folders())
    fs::copy(folder / "ticknet", shared / "include/ticknet", fs::copy_options::recursive);
  fs::copy_file("/proc/self/exe", program());

  Registry registry = builtin_algorithms();
  if (fs::is_directory(lab_.folder / "provided")) {
    PluginCache cache(console, false);
    for (const auto& sources : plugins_in_folder(lab_.folder / "provided")) {
      const fs::path plugin = cache.plugin_for(sources);
      registry.load_plugin(plugin, sources.front());
      provided_.push_back(shared / fmt::format("provided{}.so", provided_.size()));
      fs::copy_file(plugin, provided_.back());
    }
  }
  for (const auto& entry : fs::recursive_directory_iterator(shared)) fs::permissions(entry, fs::perms{0755});
  fs::permissions(shared, fs::perms{0755});

  // A class that does not exist is the lab's mistake, and must not cost a student marks.
  for (const LabStage& stage : lab_.stages) {
    for (const LabTest& test : stage.tests) {
      Diagnostics found = registry.check(test.scenario, Diagnostic::Severity::error, test.classes);
      if (has_errors(found)) throw InputError(std::move(found));
    }
  }
}

void TestEnvironment::compile(const Sandbox::Cell& cell, const fs::path& part, const std::vector<fs::path>& sources,
                              const fs::path& plugin) const {
  compiler_.build(sources, plugin, cell.folder() / part, [&](const Command& command) {
    ProcessResult result = cell.run(command, part, true, compiler_limits);
    if (const std::string limit = limit_reached(result, compiler_limits); !limit.empty()) {
      result.err += fmt::format("\nThe compiler was stopped: {}.\n", limit);
    }
    return result;
  });
}

void TestEnvironment::require_working_compiler() const {
  std::call_once(compiler_checked_, [&] {
    const Sandbox::Cell cell = sandbox_.new_cell();
    const fs::path source = cell.folder() / "trial/trial.cpp";
    write_file(source, "#include <ticknet/ticknet.hpp>\n");
    try {
      compile(cell, "trial", {source}, cell.folder() / "trial.so");
    } catch (const CompileError& error) {
      throw InputError("", 0, "this machine cannot compile even an empty plugin:\n" + abridged(error.what(), 10, 0),
                       "grading needs g++ and libfmt-dev");
    }
  });
}

}  // namespace ticknet
