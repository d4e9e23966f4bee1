#include "cli/commands.hpp"
#include "runner/plugin_cache.hpp"

#include <ticknet/text.hpp>

namespace ticknet {

int execute(const BuildOptions& options, Console& console) {
  for (const std::string& source : options.sources) {
    if (!is_cpp_source(source)) throw InputError(source, 0, "this is not a C++ source", "`build` takes .cpp files");
  }
  if (is_cpp_source(options.output)) {
    throw InputError(options.output, 0, "the plugin would overwrite a source",
                     "-o names the result, such as plugin.so");
  }
  const fs::path plugin =
      PluginCache(console, options.debug).plugin_for({options.sources.begin(), options.sources.end()});
  write_file(options.output, read_bytes(plugin, {.file_size = 1 << 30}));
  return exit_code::success;
}

}  // namespace ticknet
