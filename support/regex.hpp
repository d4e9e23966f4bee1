#pragma once

#include <regex.h>

#include <stdexcept>
#include <string>
#include <vector>

namespace ticknet {

/// A POSIX extended regular expression. std::regex is slow to compile, and overflows the stack on a long text.
class Regex {
 public:
  explicit Regex(const char* pattern) {
    if (regcomp(&regex_, pattern, REG_EXTENDED) != 0) throw std::invalid_argument(pattern);
  }
  Regex(const Regex&) = delete;
  Regex& operator=(const Regex&) = delete;
  ~Regex() { regfree(&regex_); }

  /// The first match, and then what each pair of parentheses matched. Empty if there is no match.
  std::vector<std::string> search(const std::string& text) const {
    std::vector<regmatch_t> places(regex_.re_nsub + 1);
    if (regexec(&regex_, text.c_str(), places.size(), places.data(), 0) != 0) return {};
    std::vector<std::string> groups;
    groups.reserve(places.size());
    for (const regmatch_t& place : places)
      groups.push_back(place.rm_so < 0 ? "" : text.substr(place.rm_so, place.rm_eo - place.rm_so));
    return groups;
  }

 private:
  regex_t regex_{};
};

}  // namespace ticknet
