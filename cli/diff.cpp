#include "analysis/tables/routing_tables.hpp"
#include "analysis/tables/table_diff.hpp"
#include "cli/commands.hpp"

#include <ticknet/text.hpp>

#include <algorithm>

namespace ticknet {
namespace {

std::string read_transcript(const std::string& path, const Limits& limits) {
  std::string bytes = read_bytes(path == "-" ? "/dev/stdin" : path, limits);
  // A stray NUL that an algorithm printed does not make it any less a transcript.
  if (std::count(bytes.begin(), bytes.end(), '\0') < std::ssize(bytes) / 4)
    std::replace(bytes.begin(), bytes.end(), '\0', ' ');
  return decode_text(bytes, path);
}

}  // namespace

int execute(const DiffOptions& options, Console& console) {
  const ReadOptions reading = options.scenario.read_options();
  std::optional<Scenario> scenario;
  if (!options.scenario_path.empty()) scenario = load_scenario(options.scenario_path, reading);
  const std::string expected = read_transcript(options.expected, reading.limits);
  const std::string actual = read_transcript(options.actual, reading.limits);

  std::string flaws;
  const auto check_whole = [&](const std::string& path, const std::string& transcript) {
    const std::string flaw = incompleteness(transcript);
    if (!flaw.empty()) flaws += fmt::format("{} {}\n", path == "-" ? "the input" : path, flaw);
  };
  check_whole(options.expected, expected);
  check_whole(options.actual, actual);
  const std::vector<std::string> differences = table_differences(expected, actual, scenario ? &*scenario : nullptr);
  for (const std::string& difference : differences) console.write(difference);
  console.write(flaws);
  if (!differences.empty()) console.print("{} table(s) differ\n", differences.size());
  if (!differences.empty() || !flaws.empty()) return exit_code::fell_short;

  const std::size_t count = read_tables(expected).size();
  if (count == 0) {
    throw InputError(
        options.expected, 0, "neither transcript has a routing table, so there is nothing to compare",
        "a table is a line `Router 0 time 500` and rows such as `d 3 i 1 m 2`; use plain diff for other output");
  }
  console.print("all {} table(s) agree\n", count);
  return exit_code::success;
}

}  // namespace ticknet
