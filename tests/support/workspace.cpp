#include "support/workspace.hpp"

#include <ticknet/text.hpp>

namespace ticknet::test {

std::string source_path(const std::string& relative) { return fs::path(SOURCE_FOLDER) / relative; }

std::string build_folder() { return BUILD_FOLDER; }

std::string Workspace::read(const std::string& name) const { return read_bytes(path(name)); }

ProcessResult Workspace::run(const std::string& line) const {
  return run_process({"bash", "-o", "pipefail", "-c", "cd \"$0\"; export PATH=$1:$PATH SRC=$2\n" + line, folder_.path(),
                      BUILD_FOLDER, SOURCE_FOLDER});
}

std::string Workspace::output_of(const std::string& line) const {
  const ProcessResult result = run(line);
  INFO(line << "\n" << result.out.substr(0, 4000) << result.err);
  REQUIRE(result.exit_code == 0);
  return result.out;
}

}  // namespace ticknet::test
