// Each header has a folder KEY.pch. The file `clients` in it lists who has asked for the header since it was last
// built. That file is also the lock that a process holds while it builds the header.
#include "runner/precompiled_header_cache.hpp"

#include "support/pipe.hpp"

#include <ticknet/text.hpp>

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <functional>
#include <set>

namespace ticknet {
namespace {

// Takes the lock if it is free. The system releases it even if the process is killed.
class FileLock {
 public:
  explicit FileLock(const fs::path& file)
      : file_(open(file.c_str(), O_RDWR | O_CLOEXEC)), held_(flock(file_.get(), LOCK_EX | LOCK_NB) == 0) {}

  bool is_held() const { return held_; }

 private:
  Descriptor file_;
  bool held_;
};

// The folders that environment variables add to the include path. Each one follows a colon.
std::string include_path_from_environment() {
  std::string path;
  for (const char* name : {"CPATH", "CPLUS_INCLUDE_PATH"}) {
    const char* value = std::getenv(name);
    if (value != nullptr && *value != '\0') path.append(":").append(value);
  }
  return path;
}

bool has_relative_folder(std::string_view path) {
  for (std::size_t at = path.find(':'); at != std::string_view::npos; at = path.find(':', at + 1)) {
    if (!path.substr(at).starts_with(":/")) return true;
  }
  return false;
}

}  // namespace

PrecompiledHeaderCache::PrecompiledHeaderCache(const Compiler& compiler, fs::path folder, int clients_needed,
                                               ProcessOptions options)
    : compiler_(compiler),
      compiler_identity_(compiler.identity()),
      extra_include_path_(options.environment ? "" : include_path_from_environment()),
      folder_(std::move(folder)),
      clients_needed_(clients_needed),
      options_(std::move(options)) {}

std::optional<PrecompiledHeader> PrecompiledHeaderCache::find(const std::vector<Include>& includes,
                                                              const std::string& client) const {
  // Clang only loads a precompiled header when it is forced on a source.
  if (includes.empty() || compiler_.is_clang()) return std::nullopt;
  // The header would depend on the current folder, which changes with every edit.
  if (has_relative_folder(extra_include_path_)) return std::nullopt;
  try {
    const fs::path folder = folder_for(includes);
    PrecompiledHeader header(folder, includes);
    PrecompiledHeader::State state = header.state();
    if (state == PrecompiledHeader::State::out_of_date) {
      build_if_wanted(header, folder, client);
      state = header.state();
    }
    if (state != PrecompiledHeader::State::ready) return std::nullopt;
    std::error_code ignored;
    fs::last_write_time(folder, fs::file_time_type::clock::now(), ignored);
    return header;
  } catch (const fs::filesystem_error&) {
    return std::nullopt;  // the disk is full, or another process removed the folder: compile without a header
  } catch (const Error&) {
    return std::nullopt;  // the same, met by our own functions for files
  }
}

// The cache's own path is part of the key, because a precompiled header remembers where it was built.
fs::path PrecompiledHeaderCache::folder_for(const std::vector<Include>& includes) const {
  std::string key = compiler_identity_ + folder_.string() + extra_include_path_;
  for (const Include& include : includes) key += '\n' + include.header;
  return folder_ / (fingerprint(key) + ".pch");
}

void PrecompiledHeaderCache::build_if_wanted(const PrecompiledHeader& header, const fs::path& folder,
                                             const std::string& client) const {
  const fs::path list = folder / "clients";
  fs::create_directories(folder);
  append_to_file(list, client + '\n');
  const std::string text = read_bytes(list);
  const auto clients = split_lines(text);
  if (std::ssize(std::set(clients.begin(), clients.end())) < clients_needed_) return;

  const FileLock lock(list);
  if (!lock.is_held() || header.state() != PrecompiledHeader::State::out_of_date) return;
  remove_least_recently_used();
  header.build(compiler_.command(), options_);
  fs::resize_file(list, 0);
}

// Makes room for one more header. Each takes about 70 MB.
void PrecompiledHeaderCache::remove_least_recently_used() const {
  constexpr std::size_t most_headers = 6;
  std::vector<std::pair<fs::file_time_type, fs::path>> built;
  for (const fs::path& folder : list_folder(folder_)) {
    // TICKNET_CACHE may name a folder that has other things in it.
    if (folder.extension() == ".pch" && fs::exists(folder / "clients") && fs::exists(folder / "include")) {
      built.emplace_back(fs::last_write_time(folder), folder);
    }
  }
  std::ranges::sort(built, std::greater());
  for (std::size_t i = most_headers - 1; i < built.size(); ++i) {
    if (const FileLock lock(built[i].second / "clients"); lock.is_held()) fs::remove_all(built[i].second);
  }
}

}  // namespace ticknet
