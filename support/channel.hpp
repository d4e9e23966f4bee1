// A child process reports to its parent through a descriptor of its own, the channel, apart from what it prints.
// The report is a list of items. Each item has a name and a value, which can hold any bytes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ticknet {

/// Writes an item to this process's channel. False, with errno set, if that fails. Safe in a signal handler.
bool send_item(std::string_view name, std::string_view value);

/// The bytes that send_item would write.
std::string encode_item(std::string_view name, std::string_view value);

struct ChannelItem {
  std::string_view name;
  std::string_view value;
};

/// The items in these bytes, up to the first one that is damaged or cut off. The items point into `bytes`.
std::vector<ChannelItem> decode_items(std::string_view bytes);

/// The value of the last item with this name, or null.
const std::string_view* find_item(const std::vector<ChannelItem>& items, std::string_view name);

}  // namespace ticknet
