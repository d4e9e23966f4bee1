#include "harness/check.hpp"

#include <ticknet/errors.hpp>
#include <ticknet/text.hpp>

namespace ticknet::test {

using namespace std::string_literals;

TEST_CASE("a text decodes to the same string, however an editor saved it") {
  const std::string clean = "a é\nb\n";
  const auto expect_clean = [&](const std::string& saved_as, const std::string& bytes) {
    INFO("saved as " << saved_as);
    CHECK(decode_text(bytes, "f") == clean);
  };
  expect_clean("UTF-8 with a byte order mark", "\xEF\xBB\xBF" + clean);
  expect_clean("Windows lines", "a é\r\nb\r\n");
  expect_clean("old Mac lines", "a é\rb\r");
  expect_clean("terminal output with colours", "\x1B[1;32ma\x1B[0m é\nb\n");
  expect_clean("text with invisible characters", "a\u00A0é\nb\u200B\n\x1A");
  expect_clean("Latin-1", "a\xA0\xE9\nb\n");
  expect_clean("little-endian UTF-16", "\xFF\xFE" + "a\0 \0\xE9\0\r\0\n\0b\0\n\0"s);
  expect_clean("big-endian UTF-16", "\xFE\xFF\0a\0 \0\xE9\0\n\0b\0\n"s);
  expect_clean("UTF-16 without a byte order mark", "a\0 \0\xE9\0\n\0b\0\n\0"s);
}

TEST_CASE("a program file is refused as text") {
  CHECK(message_of<InputError>([] { decode_text("\177ELF\0\0"s, "f"); }) == Has{"f: error: this is not a text file"});
}

TEST_CASE("bytes that cannot be printed are replaced") { CHECK(printable("é\x1B\xFF\n") == "é\uFFFD\uFFFD\n"); }

}  // namespace ticknet::test
