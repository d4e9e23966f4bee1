#include "formats/zip.hpp"

#include <fmt/format.h>
#include <sys/stat.h>
#include <zip.h>

#include <algorithm>
#include <array>
#include <ctime>

namespace ticknet::tools {
namespace {

using Archive = std::unique_ptr<zip_t, decltype(&zip_discard)>;

Archive open_archive(const fs::path& path, int flags, std::string& reason) {
  int code = 0;
  Archive archive(zip_open(path.c_str(), flags, &code), zip_discard);
  zip_error_t error;
  zip_error_init_with_code(&error, code);
  reason = zip_error_strerror(&error);
  zip_error_fini(&error);
  return archive;
}

bool is_link(zip_t* archive, zip_uint64_t index) {
  zip_uint8_t system = 0;
  zip_uint32_t attributes = 0;
  zip_file_get_external_attributes(archive, index, 0, &system, &attributes);
  return system == ZIP_OPSYS_UNIX && S_ISLNK(attributes >> 16U);
}

}  // namespace

FileSet read_zip(const fs::path& path, const std::function<bool(const fs::path&)>& wanted, const Limits& limits) {
  std::string reason;
  const Archive archive = open_archive(path, ZIP_RDONLY, reason);
  const auto unreadable = [&](std::string_view why) {
    return InputError(path.filename(), 0, fmt::format("cannot read this zip: {}", why));
  };
  if (!archive) throw unreadable(reason);
  const zip_int64_t count = zip_get_num_entries(archive.get(), 0);
  if (count > limits.submission_files) throw LimitError(limits.exceeded(&Limits::submission_files));

  FileSet files;
  std::int64_t total = 0;
  for (zip_int64_t index = 0; index < count; ++index) {
    const char* stored_name = zip_get_name(archive.get(), index, 0);
    std::string name = stored_name == nullptr ? "" : stored_name;
    std::replace(name.begin(), name.end(), '\\', '/');  // as PowerShell writes them
    const fs::path file = fs::path(name).lexically_normal();
    if (file.empty() || file.is_absolute() || *file.begin() == ".." || is_link(archive.get(), index) || !wanted(file))
      continue;

    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> entry(zip_fopen_index(archive.get(), index, 0),
                                                                   zip_fclose);
    if (!entry) throw unreadable(zip_strerror(archive.get()));
    std::string& content = files[file] = {};
    std::array<char, 16384> block{};
    // Counted as it is unpacked, since the size that a zip states can be a lie.
    while (const zip_int64_t size = zip_fread(entry.get(), block.data(), block.size())) {
      if (size < 0) throw unreadable(zip_file_strerror(entry.get()));
      if ((total += size) > limits.submission_size) throw LimitError(limits.exceeded(&Limits::submission_size));
      content.append(block.data(), size);
    }
  }
  return files;
}

void write_zip(const fs::path& path, const FileSet& files) {
  std::string reason;
  Archive archive = open_archive(path, ZIP_CREATE | ZIP_TRUNCATE, reason);
  const auto unwritable = [&](std::string_view why) {
    return Error(fmt::format("cannot write {}: {}", path.string(), why));
  };
  if (!archive) throw unwritable(reason);
  std::tm fixed_date{.tm_hour = 12, .tm_mday = 1, .tm_year = 100, .tm_isdst = -1};  // zips keep local time
  for (const auto& [name, content] : files) {
    zip_source_t* source = zip_source_buffer(archive.get(), content.data(), content.size(), 0);
    const zip_int64_t index = zip_file_add(archive.get(), name.c_str(), source, ZIP_FL_ENC_UTF_8);
    if (index < 0) {
      zip_source_free(source);
      throw unwritable(zip_strerror(archive.get()));
    }
    const unsigned mode = S_IFREG | (content.starts_with("#!") ? 0755U : 0644U);
    zip_file_set_external_attributes(archive.get(), index, 0, ZIP_OPSYS_UNIX, mode << 16U);
    zip_file_set_mtime(archive.get(), index, std::mktime(&fixed_date), 0);
  }
  if (zip_close(archive.get()) != 0) throw unwritable(zip_strerror(archive.get()));  // it renames a temporary file
  static_cast<void>(archive.release());
}

}  // namespace ticknet::tools
