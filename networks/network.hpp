// The networks of Caltech's CS143 simulators, in the two formats that they use.
#pragma once

#include <ticknet/errors.hpp>
#include <ticknet/limits.hpp>
#include <ticknet/time.hpp>

#include <string>
#include <vector>

namespace ticknet {

struct ForeignNetwork {
  /// A name as it was written, and where.
  struct Name {
    std::string text;
    Diagnostic place;
  };

  struct Node {
    Name name;
    bool is_host = false;
  };

  struct Link {
    Name name;
    Name a;
    Name b;
    std::int64_t rate = 0;
    Time latency;
    std::int64_t buffer = 0;
  };

  struct Flow {
    Name name;
    Name from;
    Name to;
    std::int64_t bytes = 0;
    Time start;
    /// Empty for the one that `parameter tcp` names.
    std::string variant{};
  };

  std::vector<Node> nodes;
  std::vector<Link> links;
  std::vector<Flow> flows;

  // What the format implies.
  std::string routing;
  std::vector<std::string> parameters;
  std::string link_options;
  std::string flow_options;
};

// Both formats give these as bare numbers. Each throws ValueError.
std::int64_t parse_megabits(std::string_view word, std::string_view what);
std::int64_t parse_kibibytes(std::string_view word, std::string_view what);
std::int64_t parse_mebibytes(std::string_view word, std::string_view what);
Time parse_seconds(std::string_view word, std::string_view what);

ForeignNetwork read_json_network(const std::string& path, const Limits& limits);
ForeignNetwork read_top_network(const std::string& top_path, const std::string& flow_path, const Limits& limits);

/// By the file's extension.
bool is_foreign_network(const std::string& path);

/// The text of the same network as a scenario. A .top and its .flow go in either order, and if one is left out it is
/// looked for beside the other. Throws InputError.
std::string convert_network(const std::string& path, const std::string& second, const Limits& limits);

/// The text of a converted network, with a `parameter` line added or replaced for each of these names.
std::string with_parameters(std::string text, const std::vector<std::pair<std::string, std::string>>& parameters);

}  // namespace ticknet
