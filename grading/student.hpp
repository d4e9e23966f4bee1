#pragma once

#include <optional>
#include <string>

namespace ticknet {

/// What a course system's download says about a student. A text is empty if the download does not show it.
struct Student {
  std::string name{};
  std::string id{};
  /// When the work was handed in.
  std::string submitted{};
  std::optional<bool> late{};

  bool operator==(const Student&) const = default;
};

}  // namespace ticknet
