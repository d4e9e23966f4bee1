#pragma once

#include <nlohmann/json.hpp>

#include <string>

namespace ticknet {

/// Keys stay in the order they were added.
using Json = nlohmann::ordered_json;

/// Bytes that are not UTF-8, which a student can print, become U+FFFD.
inline std::string to_text(const Json& json, int indent = -1) {
  return json.dump(indent, ' ', false, Json::error_handler_t::replace);
}

/// A whole number prints without ".0".
inline Json json_number(double value) {
  return std::abs(value) < 1e15 && value == std::floor(value) ? Json(static_cast<std::int64_t>(value)) : Json(value);
}

}  // namespace ticknet
