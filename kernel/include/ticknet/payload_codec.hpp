#pragma once

#include <ticknet/payload.hpp>
#include <ticknet/time.hpp>

#include <bit>
#include <cstdint>
#include <cstring>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>

namespace ticknet {

namespace detail {
// Converts between this machine's byte order and the network's, in either direction.
template <class Unsigned>
constexpr Unsigned big_endian(Unsigned value) {
  if constexpr (std::endian::native == std::endian::big) return value;
  if constexpr (sizeof(Unsigned) == 4) return __builtin_bswap32(value);
  return static_cast<Unsigned>(__builtin_bswap64(value) >> (64 - 8 * sizeof(Unsigned)));
}
}  // namespace detail

/// Builds a payload from numbers and text. Numbers go big-endian, like those of Java's DataOutputStream.
///
///     Payload payload = PayloadWriter().u8(kind).i32(sequence).text("hello").finish();
///
/// The name of a method is the number's form: u for unsigned or i for signed, then its bits. A number that does not
/// fit throws std::out_of_range instead of being cut.
class PayloadWriter {
 public:
  /// Knowing roughly how many bytes will come makes it a little quicker.
  explicit PayloadWriter(std::size_t expected_size = 64)
      : buffer_(allocate(expected_size)), next_(buffer_.get()), end_(next_ + expected_size) {}

  PayloadWriter& u8(std::int64_t value) { return narrow<std::uint8_t>(value); }
  PayloadWriter& u16(std::int64_t value) { return narrow<std::uint16_t>(value); }
  PayloadWriter& u32(std::int64_t value) { return narrow<std::uint32_t>(value); }
  PayloadWriter& u64(std::uint64_t value) { return put(value); }
  PayloadWriter& i32(std::int64_t value) { return narrow<std::int32_t>(value); }
  PayloadWriter& i64(std::int64_t value) { return put(static_cast<std::uint64_t>(value)); }
  /// A double, in 8 bytes.
  PayloadWriter& f64(double value) { return put(std::bit_cast<std::uint64_t>(value)); }
  /// A time, in 8 bytes.
  PayloadWriter& time(Time value) { return i64(value.ns()); }
  /// The characters alone, with no length and no terminator.
  PayloadWriter& text(std::string_view text) {
    if (!text.empty()) std::memcpy(extend(text.size()), text.data(), text.size());
    return *this;
  }
  /// All the bytes of another payload.
  PayloadWriter& bytes(const Payload& payload) { return text(payload.text()); }

  /// The bytes written so far.
  std::size_t size() const { return next_ - buffer_.get(); }

  /// The payload that holds everything written so far.
  Payload finish() const { return std::string_view(buffer_.get(), size()); }

 private:
  template <class Integer>
  PayloadWriter& narrow(std::int64_t value) {
    if (static_cast<std::int64_t>(static_cast<Integer>(value)) != value) {
      refuse(value, std::is_signed_v<Integer> ? 'i' : 'u', 8 * sizeof(Integer));
    }
    return put(static_cast<std::make_unsigned_t<Integer>>(value));
  }

  [[noreturn]] static void refuse(std::int64_t value, char sign, std::size_t bits) {
    throw std::out_of_range(fmt::format("PayloadWriter: {} does not fit in {}{}", value, sign, bits));
  }

  template <class Unsigned>
  PayloadWriter& put(Unsigned value) {
    value = detail::big_endian(value);
    std::memcpy(extend(sizeof value), &value, sizeof value);
    return *this;
  }

  [[gnu::always_inline]] char* extend(std::size_t count) {
    if (count > static_cast<std::size_t>(end_ - next_)) [[unlikely]] {
      const std::size_t used = size();
      buffer_.reset(allocate(2 * (used + count), {buffer_.get(), used}));
      next_ = buffer_.get() + used;
      end_ = next_ + used + 2 * count;
    }
    return std::exchange(next_, next_ + count);
  }

  // Static and apart, so that the compiler can keep a writer in registers, and a write is one store.
  [[gnu::noinline]] static char* allocate(std::size_t capacity, std::string_view content = {}) {
    char* bytes = new char[capacity];
    content.copy(bytes, content.size());
    return bytes;
  }

  std::unique_ptr<char[]> buffer_;
  char* next_;
  char* end_;
};

/// Reads back what a PayloadWriter wrote, in the same order. Reading past the end throws std::out_of_range.
///
///     PayloadReader in(packet.payload());
///     int kind = in.u8();
///     int sequence = in.i32();
///
/// Read one value per statement: C++ evaluates the arguments of `f(in.u8(), in.i32())` in any order.
class PayloadReader {
 public:
  explicit PayloadReader(Payload payload) : payload_(std::move(payload)) { look_at(payload_.unpadded(), 0); }

  std::uint8_t u8() { return take<std::uint8_t>(); }
  std::uint16_t u16() { return take<std::uint16_t>(); }
  std::uint32_t u32() { return take<std::uint32_t>(); }
  std::uint64_t u64() { return take<std::uint64_t>(); }
  std::int32_t i32() { return static_cast<std::int32_t>(u32()); }
  std::int64_t i64() { return static_cast<std::int64_t>(u64()); }
  double f64() { return std::bit_cast<double>(u64()); }
  Time time() { return Time::from_ns(i64()); }
  /// The next `count` bytes, as text.
  std::string text(std::size_t count) {
    const char* start = advance(count);
    return {start, count};
  }
  /// Everything not read yet.
  Payload rest() { return text(remaining()); }

  /// The bytes not read yet.
  std::size_t remaining() const { return payload_.size() - (next_ - begin_); }
  bool at_end() const { return remaining() == 0; }

 private:
  template <class Unsigned>
  Unsigned take() {
    Unsigned value = 0;
    std::memcpy(&value, advance(sizeof value), sizeof value);
    return detail::big_endian(value);
  }

  const char* advance(std::size_t count) {
    if (count > static_cast<std::size_t>(end_ - next_)) [[unlikely]]
      reach_into_padding(count);
    return std::exchange(next_, next_ + count);
  }

  void look_at(std::string_view bytes, std::ptrdiff_t position) {
    begin_ = bytes.data();
    next_ = begin_ + position;
    end_ = begin_ + bytes.size();
  }

  void reach_into_padding(std::size_t count) {
    if (count > remaining()) {
      throw std::out_of_range(fmt::format("PayloadReader: cannot read {} byte(s) at offset {} of a {}-byte payload",
                                          count, next_ - begin_, payload_.size()));
    }
    const std::ptrdiff_t position = next_ - begin_;
    look_at(payload_.text(), position);
  }

  Payload payload_;
  const char* begin_ = nullptr;  // of the bytes that take memory
  const char* next_ = nullptr;
  const char* end_ = nullptr;
};

}  // namespace ticknet
