#include "support/zip.hpp"

#include <ticknet/text.hpp>

#include <fmt/format.h>
#include <minizip/unzip.h>
#include <minizip/zip.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cstring>

namespace ticknet {
namespace {

constexpr unsigned made_on_unix = 3U << 8U;

// Empty for an entry that must not be unpacked.
fs::path safe_name(std::string name, const unz_file_info64& info) {
  std::replace(name.begin(), name.end(), '\\', '/');  // PowerShell writes backslashes
  const fs::path file = fs::path(name).lexically_normal();
  const bool is_link = (info.version & 0xFF00U) == made_on_unix && S_ISLNK(info.external_fa >> 16U);
  return is_link || file.empty() || file.is_absolute() || *file.begin() == ".." ? fs::path() : file;
}

}  // namespace

FileSet read_zip(const fs::path& path, const std::function<bool(const fs::path&)>& wanted, const Limits& limits) {
  const auto require = [&](bool condition, std::string_view otherwise) {
    if (!condition) throw InputError(path.filename(), 0, fmt::format("cannot read this zip: {}", otherwise));
  };
  const std::unique_ptr<void, decltype(&unzClose)> archive(unzOpen64(path.c_str()), unzClose);
  require(archive != nullptr, "it is empty, cut short, or not a zip at all");

  FileSet files;
  std::int64_t count = 0;
  std::int64_t total = 0;
  std::array<char, 16384> block{};
  for (int status = unzGoToFirstFile(archive.get()); status != UNZ_END_OF_LIST_OF_FILE;
       status = unzGoToNextFile(archive.get())) {
    if (++count > limits.submission_files) throw LimitError(limits.exceeded(&Limits::submission_files));
    unz_file_info64 info{};
    require(status == UNZ_OK && unzGetCurrentFileInfo64(archive.get(), &info, block.data(), block.size(), nullptr, 0,
                                                        nullptr, 0) == UNZ_OK,
            "it is damaged");
    const fs::path file = safe_name({block.data(), strnlen(block.data(), block.size())}, info);
    if (file.empty() || !wanted(file)) continue;

    require((info.flag & 1U) == 0, "it has a password");
    require(unzOpenCurrentFile(archive.get()) == UNZ_OK, "it is damaged, or compressed in an unusual way");
    std::string& content = files[file] = {};
    // The bytes are counted while they are unpacked, because the size that a zip states can be false.
    while (const int size = unzReadCurrentFile(archive.get(), block.data(), block.size())) {
      require(size > 0, "it is damaged");
      if ((total += size) > limits.submission_size) throw LimitError(limits.exceeded(&Limits::submission_size));
      content.append(block.data(), size);
    }
    require(unzCloseCurrentFile(archive.get()) == UNZ_OK, "it is damaged");
  }
  return files;
}

void write_zip(const fs::path& path, const FileSet& files) {
  constexpr unsigned utf8_names = 1U << 11U;
  const TemporaryFolder scratch;
  const fs::path draft = scratch.path() / "draft.zip";
  zipFile archive = zipOpen64(draft.c_str(), APPEND_STATUS_CREATE);
  bool written = archive != nullptr;
  for (const auto& [name, content] : files) {
    const zip_fileinfo info{.tmz_date = {.tm_mday = 1, .tm_year = 2000},
                            .external_fa = (S_IFREG | (content.starts_with("#!") ? 0755UL : 0644UL)) << 16U};
    written = written &&
              zipOpenNewFileInZip4(archive, name.c_str(), &info, nullptr, 0, nullptr, 0, nullptr, Z_DEFLATED,
                                   Z_DEFAULT_COMPRESSION, 0, -MAX_WBITS, 8, Z_DEFAULT_STRATEGY, nullptr, 0,
                                   made_on_unix | 20U, utf8_names) == ZIP_OK &&
              zipWriteInFileInZip(archive, content.data(), content.size()) == ZIP_OK &&
              zipCloseFileInZip(archive) == ZIP_OK;
  }
  if (zipClose(archive, nullptr) != ZIP_OK || !written) throw OutputError(path);
  write_file(path, read_bytes(draft, {.file_size = 1 << 30}));
}

}  // namespace ticknet
