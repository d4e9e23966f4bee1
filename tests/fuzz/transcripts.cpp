// Compares the two halves of any bytes as transcripts. One never differs from itself.
#include "analysis/tables/table_diff.hpp"

#include <ticknet/scenario_reader.hpp>

#include <cstdlib>

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace ticknet;
  static const Scenario scenario =
      parse_scenario(
          "node 0 2 A B\nnode 1 2 A B\nlink 0.0 1.0 1Mbps 1 0 0\nlink 0.1 1.1 1Mbps 1 0 0\ndownlink 5 0.0 1.0", "s")
          .scenario;
  const std::string_view text(data, size);
  incompleteness(text);
  table_differences(text.substr(0, size / 2), text.substr(size / 2), &scenario);
  if (!table_differences(text, text, nullptr).empty()) std::abort();
  return 0;
}
