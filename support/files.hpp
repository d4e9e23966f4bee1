#pragma once

#include <ticknet/errors.hpp>

#include <cstdio>
#include <filesystem>
#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace ticknet {

namespace fs = std::filesystem;

/// A result could not be written.
class OutputError : public Error {
 public:
  /// The reason is errno's.
  explicit OutputError(const fs::path& path);
};

/// A file that appears whole or not at all: it is written under another name until commit().
class AtomicFile {
 public:
  explicit AtomicFile(fs::path path);
  AtomicFile(AtomicFile&&) = default;
  AtomicFile& operator=(AtomicFile&&) = delete;
  ~AtomicFile();

  void write(std::string_view text);
  /// After this, a full disk cannot fail commit().
  void flush();
  void commit();

 private:
  fs::path path_;
  fs::path partial_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_;
};

/// Writes a whole file atomically, making its folder if need be.
void write_file(const fs::path& path, std::string_view content);

void append_to_file(const fs::path& path, std::string_view content);

/// Files' contents by their relative paths.
using FileSet = std::map<fs::path, std::string>;

void write_files(const fs::path& folder, const FileSet& files);

/// A name beside `path` that no other thread or process is writing to.
fs::path partial_name(const fs::path& path);

/// Removes what processes that have since died were writing in this folder.
void remove_abandoned_partials(const fs::path& folder);

/// With its dot, and in lower case.
std::string extension_of(const fs::path& path);

/// The entries of a folder, sorted, without hidden ones.
std::vector<fs::path> list_folder(const fs::path& folder);

/// The ordinary files at any depth below a folder, relative to it and sorted, without hidden ones.
std::vector<fs::path> files_below(const fs::path& folder);

/// A new folder, removed with all it holds.
class TemporaryFolder {
 public:
  explicit TemporaryFolder(const fs::path& parent = fs::temp_directory_path());
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  const fs::path& path() const { return path_; }

 private:
  fs::path path_;
};

/// 32 hexadecimal digits that tell this content from any other by accident, though not against an adversary.
std::string fingerprint(std::string_view content);

}  // namespace ticknet
