// An item is a line "NAME SIZE", followed by SIZE bytes.
#include "support/channel.hpp"

#include "support/pipe.hpp"
#include "support/process.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace ticknet {

bool send_item(std::string_view name, std::string_view value) {
  std::array<char, 64> header{};
  const char* end = fmt::format_to_n(header.data(), header.size(), "{} {}\n", name, value.size()).out;
  return write_all(channel_descriptor, {header.data(), end}) && write_all(channel_descriptor, value);
}

std::string encode_item(std::string_view name, std::string_view value) {
  return fmt::format("{} {}\n{}", name, value.size(), value);
}

std::vector<ChannelItem> decode_items(std::string_view bytes) {
  std::vector<ChannelItem> items;
  for (std::size_t end = bytes.find('\n'); end != std::string_view::npos; end = bytes.find('\n')) {
    const std::string_view header = bytes.substr(0, end);
    bytes.remove_prefix(end + 1);
    const std::size_t space = header.find(' ');
    std::size_t size = 0;
    if (space == std::string_view::npos ||
        std::from_chars(header.begin() + space + 1, header.end(), size).ec != std::errc() || size > bytes.size()) {
      break;
    }
    items.push_back({header.substr(0, space), bytes.substr(0, size)});
    bytes.remove_prefix(size);
  }
  return items;
}

const std::string_view* find_item(const std::vector<ChannelItem>& items, std::string_view name) {
  const auto last = std::find_if(items.rbegin(), items.rend(), [&](const auto& item) { return item.name == name; });
  return last == items.rend() ? nullptr : &last->value;
}

}  // namespace ticknet
