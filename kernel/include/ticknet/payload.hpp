#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

namespace ticknet {

namespace detail {
template <class T>
concept ByteSequence = !std::is_convertible_v<const T&, std::string_view> && requires(const T& sequence) {
  std::size(sequence);
  requires sizeof(*std::data(sequence)) == 1;
};

// These three are templates, so that they can be compiled once for all plugins. See detail/prebuilt.hpp.
template <class String>
std::shared_ptr<const String> move_to_shared(String& bytes) {
  return std::make_shared<const String>(std::move(bytes));
}

// A copy of `bytes`, followed by zeros up to `size`.
template <class String>
std::shared_ptr<String> padded_copy(std::string_view bytes, std::size_t size) {
  auto copy = std::make_shared<String>(size, '\0');
  bytes.copy(copy->data(), bytes.size());
  return copy;
}

// Replaces `stored` by a padded copy. The copy keeps the original alive, because a view may still point at it.
template <class String>
void store_padding(std::shared_ptr<const String>& stored, std::size_t size) {
  auto both = std::make_shared<std::pair<String, std::shared_ptr<const String>>>(String(size, '\0'), stored);
  if (stored) stored->copy(both->first.data(), stored->size());
  stored = {both, &both->first};
}
}  // namespace detail

/// What a packet carries: bytes that never change, so that copies can share them.
/// Wherever a Payload is asked for, you can pass text or a vector, array or span of bytes.
class Payload {
 public:
  /// No bytes.
  Payload() = default;
  Payload(std::string text) : size_(text.size()) {
    if (size_ > 0) stored_ = detail::move_to_shared(text);
  }
  Payload(std::string_view text) : Payload(std::string(text)) {}
  Payload(const char* text) : Payload(std::string(text)) {}
  template <detail::ByteSequence Bytes>
  Payload(const Bytes& bytes)
      : Payload(std::string_view(reinterpret_cast<const char*>(std::data(bytes)), std::size(bytes))) {}

  /// `count` zero bytes, for when only the size matters. They take no memory until they are read.
  static Payload zeros(std::int64_t count) { return Payload().padded_to(count); }

  /// These bytes, then as many zeros as it takes to reach `size`. The zeros take no memory either.
  Payload padded_to(std::int64_t size) const {
    if (size < 0) throw std::length_error("a payload cannot have a negative size");
    Payload padded = *this;
    padded.size_ = std::max(size_, static_cast<std::size_t>(size));
    return padded;
  }

  /// The number of bytes.
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }

  /// The bytes as text. The view lasts as long as this payload; to keep it, write `std::string(payload.text())`.
  std::string_view text() const {
    if (unpadded().size() < size_) detail::store_padding(stored_, size_);
    return unpadded();
  }

  /// The bytes as numbers from 0 to 255. The view lasts as long as this payload.
  std::span<const std::uint8_t> bytes() const { return {reinterpret_cast<const std::uint8_t*>(text().data()), size_}; }

  /// The bytes that are stored in memory. All further bytes are zeros of padding. The view lasts as long as this
  /// payload. Most algorithms want text() or bytes().
  std::string_view unpadded() const { return stored_ ? std::string_view(*stored_) : std::string_view(""); }

  friend bool operator==(const Payload& a, const Payload& b) {
    const auto without_last_zeros = [](std::string_view bytes) {
      return bytes.substr(0, bytes.find_last_not_of('\0') + 1);
    };
    return a.size_ == b.size_ && without_last_zeros(a.unpadded()) == without_last_zeros(b.unpadded());
  }

 private:
  friend class PayloadWriter;

  mutable std::shared_ptr<const std::string> stored_;
  std::size_t size_ = 0;
};

}  // namespace ticknet
