// GCC does not check whether a precompiled header is older than its headers, so we do. The stamp file has one line for
// each file or folder that the build depended on. It is written last, so a half-built folder is never used.
#include "runner/precompiled_header.hpp"

#include "runner/header_search.hpp"
#include "runner/make_rule.hpp"

#include <ticknet/text.hpp>

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <cctype>

namespace ticknet {
namespace {

constexpr std::string_view failed_stamp = "failed\n";
constexpr std::string_view include_prebuilt = "#include <ticknet/detail/prebuilt.hpp>\n";

// It holds the time of the last status change. Unlike the modification time, `cp -p` or a package cannot set that back.
std::string stamp_line(const fs::path& path) {
  struct stat status {};
  stat(path.c_str(), &status);
  return fmt::format("{}.{}:{} {}", status.st_ctim.tv_sec, status.st_ctim.tv_nsec, status.st_size, path.string());
}

// The sandbox compiles as another user.
void let_everyone_read(const fs::path& folder) {
  fs::permissions(folder, fs::perms{0755});
  for (const auto& entry : fs::recursive_directory_iterator(folder)) {
    fs::permissions(entry, fs::perms{entry.is_directory() ? 0755U : 0644U});
  }
}

}  // namespace

PrecompiledHeader::State PrecompiledHeader::state() const {
  if (!fs::exists(stamp_file())) return State::out_of_date;
  const std::string stamp = read_bytes(stamp_file());
  if (stamp == failed_stamp) return State::failed;
  const auto unchanged = [](std::string_view line) { return line == stamp_line(line.substr(line.find(' ') + 1)); };
  return !stamp.empty() && std::ranges::all_of(split_lines(stamp), unchanged) ? State::ready : State::out_of_date;
}

void PrecompiledHeader::build(const Command& compiler, const ProcessOptions& options) const {
  fs::remove(stamp_file());
  fs::remove_all(include_folder());
  ProcessResult result = compile_header(compiler, options);
  if (result.succeeded_silently()) result = compile_object(compiler, options);
  // A warning counts as a failure: sources that used the header would no longer show it.
  if (!result.succeeded_silently()) {
    fs::remove_all(include_folder());
    const bool was_killed = result.exit_code > 128;
    if (!was_killed) write_file(stamp_file(), failed_stamp);
    return;
  }
  let_everyone_read(folder_);
  std::string stamp;
  // The search path is there because a new file in one of its folders could hide a header in a later folder.
  for (const auto& paths : {prerequisites(read_bytes(folder_ / "includes.d")), include_search_path(compiler, options),
                            std::vector{gch_file(), object_file()}}) {
    for (const fs::path& path : paths) stamp += stamp_line(path) + '\n';
  }
  write_file(stamp_file(), stamp);
}

ProcessResult PrecompiledHeader::compile_header(const Command& compiler, const ProcessOptions& options) const {
  std::string text;
  for (const Include& include : includes_) text += fmt::format("#include <{}>\n", include.header);
  write_file(header_file(), text.append(include_prebuilt));

  // GCC opens the file beside the .gch if it rejects the .gch, or if a source includes the header a second time.
  const std::string& first = includes_.front().header;
  write_file(include_folder() / first, fmt::format("#include_next <{}>\n", first));

  const fs::path partial = include_folder() / "partial";
  ProcessResult result = run_process(with_arguments(compiler, {"-x", "c++-header", header_file(), "-o", partial, "-MD",
                                                               "-MT", "x", "-MF", folder_ / "includes.d"}),
                                     options);
  if (result.exit_code == 0) fs::rename(partial, gch_file());
  return result;
}

ProcessResult PrecompiledHeader::compile_object(const Command& compiler, const ProcessOptions& options) const {
  const fs::path source = folder_ / "prebuilt.cpp";
  const fs::path partial = include_folder() / "partial";
  write_file(source,
             fmt::format("#include <{}>\n#define TICKNET_EXTERN\n{}", includes_.front().header, include_prebuilt));
  ProcessResult result = run_process(with_arguments(with_header(compiler), {"-c", source, "-o", partial}), options);
  if (result.exit_code == 0) fs::rename(partial, object_file());
  return result;
}

Command PrecompiledHeader::with_header(Command compiler) const {
  compiler.insert(compiler.begin() + 1, {"-I", include_folder()});
  return compiler;
}

std::optional<ProcessResult> PrecompiledHeader::as_if_unused(ProcessResult result, const std::string& source) const {
  // "In file included from ..." must name the source's own line.
  for (std::size_t i = 0; i < includes_.size(); ++i) {
    const std::string ours = fmt::format("{}:{}", header_file().string(), i + 1);
    const std::string theirs = fmt::format("{}:{}", source, includes_[i].line);
    for (std::size_t at = result.err.find(ours); at != std::string::npos; at = result.err.find(ours, at + 1)) {
      const bool number_goes_on = std::isdigit(static_cast<unsigned char>(result.err[at + ours.size()])) != 0;
      if (!number_goes_on) result.err.replace(at, ours.size(), theirs);
    }
  }
  const auto mentions = [&](std::string_view text) { return result.err.find(text) != std::string::npos; };
  const bool compiler_crashed = result.exit_code > 1 && !result.timed_out && !result.flooded;
  const bool header_failed = mentions(folder_.filename().string()) || mentions("PCH") || mentions("precompiled header");
  // With a precompiled header, GCC proposes a different line for a missing #include.
  const bool proposes_a_new_line = mentions("+++ |");
  if (compiler_crashed || header_failed || proposes_a_new_line) return std::nullopt;
  return result;
}

}  // namespace ticknet
