#pragma once

#include <ticknet/errors.hpp>
#include <ticknet/limits.hpp>

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace ticknet {

/// A strict view of a YAML file, or of JSON, which is YAML too. Scalars stay the text they were written as, so 010 is
/// not 8 and `no` is not false. Duplicate keys are errors, and every accessor throws an InputError that shows the line.
class Yaml {
 public:
  static Yaml read(const std::string& path, const Limits& limits = {});

  struct Entry;

  /// A map's entries, in file order.
  const std::vector<Entry>& entries() const;
  /// Refuses a map that has any other key.
  void allow_only(const std::vector<std::string>& keys) const;
  /// Refuses a file whose `format` is missing or newer than this.
  void require_format(int newest) const;
  const Yaml* find(std::string_view key) const;
  const Yaml& at(std::string_view key) const;

  bool is_list() const { return kind_ == Kind::list; }
  const std::vector<Yaml>& items(bool may_be_empty = false) const;
  int line() const { return line_; }

  /// A scalar; empty if there is nothing after the key.
  const std::string& text() const;
  bool boolean() const;
  std::int64_t integer(std::int64_t low, std::int64_t high) const;

  /// A scalar, through a parser such as parse_time.
  template <class Parse>
  auto parsed(Parse parse) const {
    try {
      return parse(text(), name_);
    } catch (const ValueError& mistake) {
      fail(mistake.what(), mistake.hint());
    }
  }

  [[noreturn]] void fail(const std::string& message, const std::string& hint = {}) const;

 private:
  friend class YamlBuilder;

  enum class Kind { scalar, list, map };

  struct File {
    std::string path;
    std::string text;
  };

  void require(Kind kind) const;

  Kind kind_ = Kind::scalar;
  std::shared_ptr<const File> file_;
  int line_ = 0;
  std::string name_ = "the file";  // for messages: the key that it is under
  std::string text_;
  std::vector<Yaml> items_;
  std::vector<Entry> entries_;
};

struct Yaml::Entry {
  Yaml key;
  Yaml value;
};

/// A scalar that reads back as exactly this text.
std::string yaml_scalar(const std::string& text);

}  // namespace ticknet
