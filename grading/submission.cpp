#include "grading/submission.hpp"

#include "runner/compiler.hpp"
#include "support/zip.hpp"

#include <ticknet/text.hpp>

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace ticknet {
namespace {

// Whether this is something that an editor, a build tool or macOS leaves among a student's files.
bool is_clutter(const fs::path& path) {
  return std::any_of(path.begin(), path.end(), [](const fs::path& part) {
    return part.string().starts_with('.') || part == "__MACOSX" || part == "CMakeFiles";
  });
}

bool is_code(const fs::path& path) {
  const std::set<std::string> headers{".h", ".hpp", ".hh", ".hxx", ".inc", ".ipp", ".tpp"};
  const bool writable_name =
      std::all_of(path.begin(), path.end(), [](const fs::path& part) { return part.string().size() < 200; }) &&
      path.string().size() < 1000;
  return (is_cpp_source(path) || headers.contains(extension_of(path))) && !is_clutter(path) && writable_name;
}

bool is_zip(const fs::path& path) { return extension_of(path) == ".zip"; }

bool registers(std::string_view code, const std::string& class_name) {
  const std::string_view macro = "TICKNET_ALGORITHM(";
  for (std::size_t at = code.find(macro); at != std::string_view::npos; at = code.find(macro, at + 1)) {
    std::string_view name = code.substr(at + macro.size(), 200);
    name = name.substr(0, name.find(')'));
    if (name.substr(name.rfind(':') + 1) == class_name) return true;
  }
  return false;
}

}  // namespace

Submission::Submission(const fs::path& path, const Limits& limits) {
  try {
    if (fs::is_directory(path)) {
      read_folder(path, limits);
    } else if (is_zip(path)) {
      unpack(path, limits);
    } else if (is_cpp_source(path) && fs::is_regular_file(path)) {
      if (static_cast<std::int64_t>(fs::file_size(path)) > limits.submission_size) {
        throw LimitError(limits.exceeded(&Limits::submission_size));
      }
      files_[path.filename()] = read_bytes(path, {.file_size = limits.submission_size});
    } else {
      problem_ = "the submission is not a .cpp file, a folder or a zip";
    }
  } catch (const InputError& error) {
    problem_ = error.diagnostics().front().message;
  } catch (const std::runtime_error& error) {
    problem_ = error.what();
  }
  for (const auto& [file, content] : files_) {
    // A zip can have a file and a folder with the same name. They could not both be written to the disk.
    for (fs::path above = file.parent_path(); !above.empty(); above = above.parent_path()) {
      if (files_.contains(above)) problem_ = fmt::format("{} is both a file and a folder", above.string());
    }
  }
  if (!problem_.empty()) files_.clear();
  drop_old_copies();
  if (problem_.empty() && !has_source()) {
    problem_ = "the submission has no .cpp file";
    if (!passed_over_.empty()) problem_ += fmt::format(", only others such as {}", in_quotes(passed_over_));
  }
}

bool Submission::has_source() const {
  return std::any_of(files_.begin(), files_.end(), [](const auto& file) { return is_cpp_source(file.first); });
}

void Submission::drop_old_copies() {
  const auto is_copy = [](const auto& file) {
    return std::count(file.first.begin(), file.first.end(), copy_folder) > 0;
  };
  const auto is_own_source = [&](const auto& file) { return is_cpp_source(file.first) && !is_copy(file); };
  if (std::any_of(files_.begin(), files_.end(), is_own_source)) std::erase_if(files_, is_copy);
}

void Submission::unpack(const fs::path& zip, const Limits& limits) {
  zip_ = zip;
  passed_over_.clear();
  const auto wanted = [&](const fs::path& file) { return wants(file); };
  files_ = read_zip(zip, wanted, limits);
}

bool Submission::wants(const fs::path& file) {
  if (is_code(file)) return true;
  if (file.has_filename() && !is_clutter(file) && (passed_over_.empty() || file < passed_over_)) passed_over_ = file;
  return false;
}

void Submission::read_folder(const fs::path& folder, const Limits& limits) {
  std::int64_t count = 0;
  std::int64_t total = 0;
  std::vector<fs::path> zips;
  for (fs::recursive_directory_iterator entry(folder); entry != fs::recursive_directory_iterator(); ++entry) {
    if (++count > limits.submission_files) throw LimitError(limits.exceeded(&Limits::submission_files));
    const fs::path file = entry->path().lexically_relative(folder);
    if (is_clutter(file)) entry.disable_recursion_pending();
    // Symbolic links are skipped, because one could point to the lab's solution.
    if (entry->is_symlink() || !entry->is_regular_file()) continue;
    if (is_zip(file) && !is_clutter(file)) zips.push_back(entry->path());
    if (!wants(file)) continue;
    total += static_cast<std::int64_t>(entry->file_size());
    if (total > limits.submission_size) throw LimitError(limits.exceeded(&Limits::submission_size));
    files_[file] = read_bytes(entry->path(), {.file_size = limits.submission_size});
  }
  if (zips.size() == 1 && !has_source()) unpack(zips.front(), limits);
}

std::string Submission::identity() const {
  std::string all = problem_;
  for (const auto& [file, content] : files_) all += file.string() + fingerprint(content);
  return fingerprint(all);
}

// The source without blanks and // comments. It cannot be compiled, but it shows which classes the file registers.
std::string Submission::code_of(const fs::path& file) const {
  std::string bytes = files_.at(file);
  std::erase_if(bytes, [](char c) { return c != '\n' && (c <= ' ' || c > '~'); });  // this also undoes UTF-16
  std::string code;
  for (const std::string_view line : split_lines(bytes)) code += line.substr(0, line.find("//"));
  return code;
}

std::vector<fs::path> Submission::sources_of(const std::string& class_name) const {
  // The best candidate comes first. It registers the class, is named after the class, and is in the fewest subfolders.
  std::multimap<std::tuple<bool, bool, std::ptrdiff_t>, fs::path> ranked;
  std::vector<fs::path> helpers;
  for (const auto& [file, content] : files_) {
    if (!is_cpp_source(file)) continue;
    const std::string code = code_of(file);
    const bool named = lowercase(file.stem().string()) == lowercase(class_name);
    ranked.emplace(std::tuple(!registers(code, class_name), !named, std::distance(file.begin(), file.end())), file);
    if (code.find("TICKNET_ALGORITHM") == std::string::npos && code.find("intmain(") == std::string::npos) {
      helpers.push_back(file);
    }
  }
  const auto& [rank, best] = *ranked.begin();
  if (!std::get<0>(rank) && ranked.count(rank) > 1) {
    throw InputError(
        "", 0,
        fmt::format("{} and {} both define {}", best.string(), std::next(ranked.begin())->second.string(), class_name),
        "hand in only one of them");
  }
  std::vector<fs::path> sources{best};
  for (const fs::path& helper : helpers) {
    if (helper != best && helper.parent_path() == best.parent_path()) sources.push_back(helper);
  }
  return sources;
}

}  // namespace ticknet
