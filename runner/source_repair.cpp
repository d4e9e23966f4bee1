#include "runner/source_repair.hpp"

#include "runner/cpp_tokens.hpp"

#include <ticknet/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace ticknet {
namespace {

std::string line_directive(const fs::path& file) {
  std::string name;
  for (const char c : file.string()) name.append(c == '"' || c == '\\' ? "\\" : "").append(1, c);
  return fmt::format("#line 1 \"{}\"\n", name);
}

}  // namespace

std::string as_argument(const fs::path& file) {
  return file.string().starts_with('-') || file.string().starts_with('@') ? "./" + file.string() : file.string();
}

SourceRepair::SourceRepair(const fs::path& source, HeaderSearch& search, const Command& compiler)
    : search_(search), compiler_(compiler) {
  add(source);
  // NOLINTNEXTLINE(modernize-loop-convert): follow() adds more files
  for (std::size_t place = 0; place < files_.size(); ++place) {
    for (const CppToken& token : cpp_tokens(files_[place].text)) {
      if (token.kind == CppToken::Kind::header_name && token.text.size() > 2) follow(token.text, files_[place]);
    }
  }
}

std::size_t SourceRepair::add(const fs::path& path) {
  const auto [known, is_new] = places_.emplace(fs::weakly_canonical(fs::absolute(path)), files_.size());
  if (!is_new) return known->second;
  const std::string bytes = read_bytes(path);
  using namespace std::string_view_literals;
  for (const std::string_view rejected : {"\0"sv, "\u00A0"sv, "\u200B"sv, "\x1A"sv})
    needs_copies_ = needs_copies_ || bytes.find(rejected) != std::string::npos;
  // The compiler may never open a header, so only the compiler may object to one.
  files_.push_back({path, files_.empty() ? decode_text(bytes, path) : source_text(bytes)});
  return known->second;
}

void SourceRepair::follow(std::string_view header_name, File& includer) {
  const std::string name(header_name.substr(1, header_name.size() - 2));
  const bool is_quoted = header_name.front() == '"';
  if (const auto file = is_quoted ? search_.find_exactly(name, includer.path) : std::nullopt) {
    includer.includes.push_back({header_name, add(*file)});
    return;
  }
  std::string plain_name = lowercase(name);
  std::ranges::replace(plain_name, '\\', '/');
  const bool may_be_students = !plain_name.starts_with("ticknet/") && name.find('.') != std::string::npos;
  const auto file = may_be_students ? search_.guess(name, includer.path) : std::nullopt;
  if ((!file && plain_name == name) || is_library_header(name)) return;
  if (!file && !is_library_header(plain_name)) return;
  includer.includes.push_back({header_name, file ? std::optional(add(*file)) : std::nullopt, plain_name});
  const char* doubt = file && search_.has_namesake(*file) ? ", although another file has that name too" : "";
  guesses_.push_back(
      fmt::format("#include {} was read as {}{}.", header_name, file ? file->string() : plain_name, doubt));
  needs_copies_ = true;
}

bool SourceRepair::is_library_header(const std::string& name) {
  if (!library_folders_) library_folders_ = include_search_path(compiler_);
  return std::ranges::any_of(*library_folders_, [&](const fs::path& folder) {
    std::error_code absent;
    return fs::exists(folder / name, absent);
  });
}

Command SourceRepair::arguments(const std::string& prefix) const {
  if (!needs_copies_) return {as_argument(files_.front().path)};
  const auto copy_of = [&](std::size_t place) { return fs::path(fmt::format("{}-copy{}.cpp", prefix, place)); };
  std::set<fs::path> folders;  // for the includes that we cannot see, because a macro gives their name
  for (std::size_t place = 0; place < files_.size(); ++place) {
    const File& file = files_[place];
    std::string text = line_directive(file.path);
    const char* copied_to = file.text.data();
    for (const IncludeLine& include : file.includes) {
      text.append(copied_to, include.header_name.data());
      text += include.file ? fmt::format("\"{}\"", copy_of(*include.file).filename().string())
                           : fmt::format("<{}>", include.library);
      copied_to = include.header_name.data() + include.header_name.size();
    }
    write_file(copy_of(place), text.append(copied_to, file.text.data() + file.text.size()));
    folders.insert(fs::absolute(file.path).parent_path());
  }
  Command arguments;
  for (const fs::path& folder : folders) arguments.insert(arguments.end(), {"-iquote", folder});
  return with_arguments(arguments, {copy_of(0)});
}

std::vector<fs::path> SourceRepair::originals() const {
  std::vector<fs::path> paths;
  paths.reserve(files_.size());
  for (const File& file : files_) paths.push_back(file.path);
  return paths;
}

}  // namespace ticknet
