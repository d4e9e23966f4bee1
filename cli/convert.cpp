#include "cli/commands.hpp"
#include "networks/network.hpp"

#include <ticknet/text.hpp>

namespace ticknet {

int execute(const ConvertOptions& options, Console& console) {
  const ReadOptions reading = options.scenario.read_options();
  std::string text = convert_network(options.path, options.flow_path, reading.limits);
  for (const auto& [name, value] : reading.overrides) {
    const std::string line = fmt::format("parameter {} {}\n", name, value);
    if (split_lines(line).size() != 1 ||
        split_words(fmt::format("{} {}", name, value)).size() != (value.empty() ? 1 : 2)) {
      throw ValueError("a parameter's name and its value are one word each");
    }
    const std::size_t old = text.find(fmt::format("\nparameter {} ", name));
    if (old == std::string::npos) {
      text.insert(text.find('\n') + 1, line);
    } else {
      text.replace(old + 1, text.find('\n', old + 1) - old, line);
    }
  }
  console.write(text);
  return exit_code::success;
}

}  // namespace ticknet
