#include "support/machine_error.hpp"

#include <ticknet/text.hpp>

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>

namespace ticknet {
namespace {

using namespace std::string_view_literals;

// The length of the well-formed UTF-8 character that starts the text, or 0.
std::size_t character_length(std::string_view text) {
  const auto byte = [&](std::size_t at) { return at < text.size() ? static_cast<unsigned char>(text[at]) : 0U; };
  const unsigned lead = byte(0);
  if (lead < 0x80) return 1;
  if (lead < 0xC2 || lead > 0xF4) return 0;
  const std::size_t length = 2 + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  for (std::size_t at = 1; at < length; ++at) {
    if ((byte(at) & 0xC0U) != 0x80) return 0;
  }
  const bool overlong = (lead == 0xE0 && byte(1) < 0xA0) || (lead == 0xF0 && byte(1) < 0x90);
  const bool not_a_character = (lead == 0xED && byte(1) > 0x9F) || (lead == 0xF4 && byte(1) > 0x8F);
  return overlong || not_a_character ? 0 : length;
}

std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
  iconv_t opened = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(opened) == -1) return std::nullopt;
  const std::unique_ptr<void, int (*)(iconv_t)> converter(opened, iconv_close);
  std::string input(bytes);
  std::string output(3 * bytes.size(), '\0');
  char* in = input.data();
  char* out = output.data();
  std::size_t in_left = input.size();
  std::size_t out_left = output.size();
  if (iconv(converter.get(), &in, &in_left, &out, &out_left) == static_cast<std::size_t>(-1)) return std::nullopt;
  output.resize(output.size() - out_left);
  return output;
}

// The name of the encoding if it is UTF-16 or UTF-32, and otherwise null. UTF-16 without a byte-order mark is
// recognised by the zero byte in its first character.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
  return nullptr;
}

// Each byte that is not valid UTF-8 is read as Windows-1252. A file that was edited on two machines can mix the two.
std::string convert_legacy_bytes(std::string_view bytes) {
  std::array<std::string, 256> known;
  std::string text;
  text.reserve(bytes.size());
  while (!bytes.empty()) {
    const std::size_t length = character_length(bytes);
    if (length > 0) {
      text.append(bytes.substr(0, length));
    } else {
      std::string& character = known.at(static_cast<unsigned char>(bytes[0]));
      if (character.empty()) character = to_utf8(bytes.substr(0, 1), "WINDOWS-1252").value_or("\uFFFD");
      text += character;
    }
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

// Text that was saved from a terminal can contain colour codes.
std::size_t colour_code_length(std::string_view text) {
  const std::size_t end = text.starts_with("\x1B[") ? text.find_first_not_of("0123456789;", 2) : std::string_view::npos;
  return end != std::string_view::npos && (text[end] == 'm' || text[end] == 'K') ? end + 1 : 0;
}

std::string normalise(std::string_view text) {
  static constexpr auto replacements = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"\r\r\n", "\n"},
      {"\r\n", "\n"},
      {"\r", "\n"},
      {"\u2028", "\n"},
      {"\u0085", "\n"},
      {"\x1A", ""},
      {"\uFEFF", ""},
      {"\u200B", ""},
      {"\u2060", ""},
      {"\u200E", ""},
      {"\u00AD", ""},
      {"\u00A0", " "},
      {"\u202F", " "},
      {"\u2002", " "},
      {"\u2003", " "},
      {"\u2007", " "},
      {"\u2009", " "},
      {"\u3000", " "},
  });
  std::string normalised;
  normalised.reserve(text.size());
  while (!text.empty()) {
    const auto* const plain_end =
        std::find_if(text.begin(), text.end(), [](char c) { return c != '\n' && (c < ' ' || c > '~'); });
    normalised.append(text.begin(), plain_end);
    text = {plain_end, text.end()};
    if (text.empty()) break;
    if (const std::size_t length = colour_code_length(text); length > 0) {
      text.remove_prefix(length);
      continue;
    }
    const auto* const match = std::find_if(replacements.begin(), replacements.end(),
                                           [&](const auto& each) { return text.starts_with(each.first); });
    normalised.append(match == replacements.end() ? text.substr(0, 1) : match->second);
    text.remove_prefix(match == replacements.end() ? 1 : match->first.size());
  }
  return normalised;
}

}  // namespace

std::string hint_at_letter_case(const std::string& path) {
  const std::filesystem::path wanted(path);
  std::error_code failure;
  std::string found;
  for (std::filesystem::directory_iterator entry(wanted.parent_path() / ".", failure), end; !failure && entry != end;
       entry.increment(failure)) {
    const std::string name = entry->path().filename();
    if (name != wanted.filename() && lowercase(name) == lowercase(wanted.filename().string()))
      found = std::max(found, name);
  }
  return found.empty() ? "" : fmt::format("there is {}; letter case counts in a file's name", in_quotes(found));
}

std::string read_bytes(const std::string& path, const Limits& limits) {
  const auto unreadable = [&] {
    const int reason = errno;
    if (reason == EMFILE || reason == ENFILE || reason == ENOMEM || reason == EIO || reason == ESTALE)
      throw MachineError::from_errno("cannot read " + path);
    return InputError(path, 0, fmt::format("cannot read this file: {}", std::strerror(reason)),
                      reason == ENOENT ? hint_at_letter_case(path) : "");
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rbe"), std::fclose);
  if (!file) throw unreadable();
  std::string bytes;
  std::array<char, 16384> block{};
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    bytes.append(block.data(), count);
    if (std::ssize(bytes) > limits.file_size) {
      throw LimitError(fmt::format("{}: {}", path, limits.exceeded(&Limits::file_size)));
    }
  }
  if (std::ferror(file.get()) != 0) throw unreadable();
  return bytes;
}

std::string decode_text(std::string_view bytes, const std::string& path) {
  std::optional<std::string> text;
  if (const char* encoding = wide_encoding(bytes)) {
    text = to_utf8(bytes, encoding);
  } else if (std::all_of(bytes.begin(), bytes.end(), [](char c) { return static_cast<unsigned char>(c) < 0x80; })) {
    text = bytes;
  } else {
    text = convert_legacy_bytes(bytes);
  }
  if (!text || text->find('\0') != std::string::npos) {
    throw InputError(path, 0, "this is not a text file", "save it as plain text, in UTF-8 if you are asked");
  }
  return normalise(*text);
}

void require_unicode(std::string_view bytes, const std::string& path) {
  if (wide_encoding(bytes) != nullptr) return;
  for (int line = 1; !bytes.empty();) {
    const std::size_t length = character_length(bytes);
    if (length == 0) throw InputError(path, line, "this line is not in UTF-8", "save the file again as UTF-8");
    if (bytes[0] == '\n') ++line;
    bytes.remove_prefix(length);
  }
}

std::string printable(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const std::size_t length = character_length(bytes);
    const bool control = static_cast<unsigned char>(bytes[0]) < ' ' && bytes[0] != '\n' && bytes[0] != '\t';
    const bool forbidden_in_xml = bytes.starts_with("\xEF\xBF\xBE") || bytes.starts_with("\xEF\xBF\xBF");
    text.append(length == 0 || control || forbidden_in_xml ? "\uFFFD" : bytes.substr(0, length));
    bytes.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return text;
}

}  // namespace ticknet
