#include "networks/network.hpp"

#include <ticknet/text.hpp>
#include <ticknet/units.hpp>

#include <algorithm>
#include <functional>
#include <span>

namespace ticknet {
namespace {

using Words = std::span<const std::string_view>;

// Calls `read` for each line that has words. If `read` throws ValueError, the mistake is recorded and reading goes on.
void read_lines(const std::string& path, const Limits& limits, Diagnostics& mistakes,
                const std::function<void(Words, const Diagnostic& place)>& read) {
  constexpr std::size_t most = 200;
  const std::string text = read_text(path, limits);
  int number = 0;
  for (const std::string_view line : split_lines(text)) {
    ++number;
    if (std::ssize(line) > limits.line_length) {
      throw LimitError(fmt::format("{}:{}: {}", path, number, limits.exceeded(&Limits::line_length)));
    }
    const auto words = split_words(line);
    if (words.empty() || mistakes.size() == most) continue;
    Diagnostic place{.file = path, .line = number, .excerpt = std::string(line)};
    try {
      read(words, place);
    } catch (const ValueError& mistake) {
      place.message = mistake.what();
      place.hint = mistake.hint();
      mistakes.push_back(place);
    }
  }
}

void require_words(Words words, std::size_t least, std::size_t most, const char* form) {
  if (words.size() >= least && words.size() <= most) return;
  throw ValueError(fmt::format("this line has too {} words", words.size() < least ? "few" : "many"),
                   fmt::format("the form is: {}", form));
}

Time parse_milliseconds(std::string_view word, std::string_view what) {
  return parse_time(fmt::to_string(parse_real(word, what)), what);
}

}  // namespace

ForeignNetwork read_top_network(const std::string& top_path, const std::string& flow_path, const Limits& limits) {
  ForeignNetwork network{.routing = "LinkState", .parameters = {"cost dynamic"}};
  Diagnostics mistakes;
  read_lines(top_path, limits, mistakes, [&](Words words, const Diagnostic& place) {
    const auto name = [&](std::size_t at) { return ForeignNetwork::Name{std::string(words[at]), place}; };
    const std::string kind = lowercase(words[0]);
    if (kind == "h" || kind == "r") {
      require_words(words, 2, 2, "H NAME, or R NAME");
      network.nodes.push_back({name(1), kind == "h"});
    } else if (kind == "l") {
      require_words(words, 7, 7, "L NAME FROM TO MBIT_PER_S DELAY_MS BUFFER_KIB");
      network.links.push_back({name(1), name(2), name(3), parse_megabits(words[4], "the rate"),
                               parse_milliseconds(words[5], "the delay"), parse_kibibytes(words[6], "the buffer")});
    } else {
      throw ValueError("no line of a .top file starts with " + in_quotes(words[0]),
                       "H is a host, R a router and L a link");
    }
  });
  read_lines(flow_path, limits, mistakes, [&](Words words, const Diagnostic& place) {
    // The line may start with the keyword F, but a flow may also be named F. In that case the fourth word is no host.
    const auto is_host = [&](const auto& node) { return node.name.text == words[3]; };
    if (lowercase(words[0]) == "f" && words.size() > 5 &&
        (words.size() > 6 || std::any_of(network.nodes.begin(), network.nodes.end(), is_host))) {
      words = words.subspan(1);
    }
    require_words(words, 5, 6, "[F] NAME FROM TO MIB START_S [VARIANT]");
    const auto name = [&](std::size_t at) { return ForeignNetwork::Name{std::string(words[at]), place}; };
    network.flows.push_back({name(0), name(1), name(2), parse_mebibytes(words[3], "the amount"),
                             parse_seconds(words[4], "the start"), std::string(words.size() > 5 ? words[5] : "")});
  });
  if (!mistakes.empty()) throw InputError(mistakes);
  return network;
}

}  // namespace ticknet
