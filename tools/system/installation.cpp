#include "system/installation.hpp"

#include <fmt/format.h>

namespace ticknet::tools {
namespace {

// The folder, in the build tree or else in an installation, that holds `proof`.
fs::path locate(const char* in_build_tree, const char* installed, const char* proof) {
  const fs::path bin = own_program().parent_path();
  for (const fs::path& folder : {bin / in_build_tree, bin / installed}) {
    if (fs::exists(folder / proof)) return fs::canonical(folder);
  }
  throw InputError("", 0, fmt::format("cannot find {}", (bin / installed / proof).lexically_normal().string()),
                   "the program was moved away from its files; install it whole with `cmake --install build`");
}

}  // namespace

fs::path own_program() { return fs::read_symlink("/proc/self/exe"); }

fs::path sdk_include_folder() { return locate("home/include", TICKNET_INCLUDE_FROM_BIN, "ticknet/ticknet.hpp"); }

}  // namespace ticknet::tools
