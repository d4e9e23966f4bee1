#pragma once

#include "runner/header_search.hpp"

#include <deque>

namespace ticknet {

/// Lets the compiler read a source and its headers as the student's own machine did. Compilers cannot read UTF-16,
/// which Notepad and PowerShell write. They reject the no-break spaces in code that was pasted from a PDF. And on Linux
/// they miss a header that HeaderSearch finds. Such files are compiled from repaired copies, and the compiler's
/// messages still name the originals.
class SourceRepair {
 public:
  /// Reads the source and the student's headers that it includes. Throws InputError if the source is not text.
  SourceRepair(const fs::path& source, HeaderSearch& search, const Command& compiler);

  /// The arguments that give the source to the compiler. The names of any copies start with `prefix`.
  Command arguments(const std::string& prefix) const;

  /// The source, and then the headers.
  std::vector<fs::path> originals() const;

  /// A sentence for each #include that did not name its file exactly.
  const std::vector<std::string>& guesses() const { return guesses_; }

 private:
  struct IncludeLine {
    std::string_view header_name;
    /// A place in files_, or else the corrected name of a library's header.
    std::optional<std::size_t> file;
    std::string library{};
  };

  struct File {
    fs::path path;
    std::string text;
    std::vector<IncludeLine> includes{};
  };

  std::size_t add(const fs::path& path);
  void follow(std::string_view header_name, File& includer);
  bool is_library_header(const std::string& name);

  HeaderSearch& search_;
  const Command& compiler_;
  std::optional<std::vector<fs::path>> library_folders_;
  std::deque<File> files_;
  std::map<fs::path, std::size_t> places_;
  std::vector<std::string> guesses_;
  bool needs_copies_ = false;
};

/// A file's name in a form that a compiler cannot take for an option.
std::string as_argument(const fs::path& file);

}  // namespace ticknet
