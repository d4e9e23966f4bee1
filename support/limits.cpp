#include <ticknet/limits.hpp>

#include <ticknet/errors.hpp>
#include <ticknet/numbers.hpp>
#include <ticknet/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace ticknet {

std::span<const Limits::Entry> Limits::entries() {
  static constexpr auto all = std::to_array<Entry>({
      {"file-size", &Limits::file_size, "bytes in a file"},
      {"line-length", &Limits::line_length, "bytes in a line"},
      {"nodes", &Limits::nodes, "nodes"},
      {"interfaces", &Limits::interfaces, "interfaces in all"},
      {"packet-size", &Limits::packet_size, "bytes in a packet"},
      {"packets-in-flight", &Limits::packets_in_flight, "packets in flight"},
      {"bytes-in-flight", &Limits::bytes_in_flight, "bytes of payload in flight"},
      {"timers", &Limits::timers, "timers and timeouts pending"},
      {"send-depth", &Limits::send_depth, "sends inside one another"},
      {"nesting", &Limits::nesting, "lists and maps inside one another"},
      {"yaml-values", &Limits::yaml_values, "values once aliases are expanded"},
      {"sweep-runs", &Limits::sweep_runs, "runs in a sweep"},
      {"submission-files", &Limits::submission_files, "files in a submission"},
      {"submission-size", &Limits::submission_size, "bytes of source in a submission"},
      {"archive-depth", &Limits::archive_depth, "archives inside one another"},
      {"archive-size", &Limits::archive_size, "bytes to unpack"},
  });
  return all;
}

void Limits::set(std::string_view name, std::string_view value) {
  std::vector<std::string> names;
  for (const Entry& entry : entries()) {
    if (entry.name == name) {
      const std::int64_t number = parse_size(value, "the limit");
      // The kernel keeps counts of nodes and packets in 32 bits, and a node's id needs a few spare bits.
      const bool has_64_bits = entry.member == &Limits::bytes_in_flight || entry.member == &Limits::file_size ||
                               entry.member == &Limits::archive_size;
      const std::int64_t most_count = entry.member == &Limits::nodes ? 200'000'000 : 1'000'000'000;
      const std::int64_t most = has_64_bits ? std::int64_t{1} << 40 : most_count;
      if (number < 1 || number > most) throw ValueError(fmt::format("the limit {} must be from 1 to {}", name, most));
      this->*entry.member = number;
      return;
    }
    names.emplace_back(entry.name);
  }
  throw ValueError(fmt::format("there is no limit {}", in_quotes(name)),
                   did_you_mean(name, names, "the limits are " + join_words(names)));
}

std::string Limits::exceeded(Member member) const {
  const auto entry =
      std::find_if(entries().begin(), entries().end(), [&](const Entry& each) { return each.member == member; });
  return fmt::format("more than {} {} (raise it with --limit {}=N)", this->*member, entry->what, entry->name);
}

}  // namespace ticknet
