#include "support/shard.hpp"

#include "support/json.hpp"

#include <ticknet/numbers.hpp>
#include <ticknet/text.hpp>

#include <fmt/format.h>

namespace ticknet {
namespace {

constexpr std::int64_t most_shards = 100'000;

InputError damaged_manifest(const fs::path& file) {
  return {file, 0, "this shard's manifest is damaged", "run that shard again"};
}

ShardManifest read_manifest(const fs::path& file) {
  try {
    const Json json = Json::parse(read_bytes(file));
    if (json.at("format") != 1) throw InputError(file, 0, "this shard was made by a newer ticknet");
    ShardManifest manifest{
        Shard::parse(json.at("shard")).value_or(Shard()), json.at("job"), json.at("items"), {}, file.parent_path()};
    if (json.contains("plan")) manifest.plan = to_text(json["plan"]);
    return manifest;
  } catch (const Json::exception&) {
    throw damaged_manifest(file);
  }
}

}  // namespace

std::optional<Shard> Shard::parse(const std::string& text) {
  if (text.empty()) return std::nullopt;
  const std::size_t slash = text.find('/');
  if (slash == std::string::npos)
    throw ValueError("--shard takes K/N, not " + in_quotes(text), "2/8 is the second of eight");
  const std::int64_t count = parse_integer(text.substr(slash + 1), "the number of shards", 1, most_shards);
  return Shard{static_cast<std::size_t>(parse_integer(text.substr(0, slash), "the shard", 1, count)),
               static_cast<std::size_t>(count)};
}

fs::path Shard::manifest_file() const { return fmt::format("shard-{}-of-{}.json", number, count); }

InputError ShardManifest::missing_results() const {
  return {folder, 0, fmt::format("some results of shard {}/{} are missing", shard.number, shard.count), "run it again"};
}

InputError ShardManifest::damaged() const { return damaged_manifest(folder / shard.manifest_file()); }

void save_manifest(const ShardManifest& manifest, const fs::path& folder) {
  Json json{{"format", 1},
            {"shard", fmt::format("{}/{}", manifest.shard.number, manifest.shard.count)},
            {"job", manifest.job},
            {"items", manifest.items}};
  if (!manifest.plan.empty()) json["plan"] = Json::parse(manifest.plan);
  write_file(folder / manifest.shard.manifest_file(), to_text(json) + "\n");
}

std::vector<ShardManifest> gather_manifests(const std::vector<std::string>& folders) {
  std::map<std::size_t, ShardManifest> found;
  for (const std::string& folder : folders) {
    for (const fs::path& file : list_folder(folder)) {
      if (!file.filename().string().starts_with("shard-") || file.extension() != ".json" || !fs::is_regular_file(file))
        continue;
      ShardManifest manifest = read_manifest(file);
      const ShardManifest& first = found.empty() ? manifest : found.begin()->second;
      if (manifest.job != first.job || manifest.shard.count != first.shard.count) {
        throw InputError(
            file, 0, "this is not a shard of the same job as " + (first.folder / first.shard.manifest_file()).string(),
            "all shards need the same inputs, options, number of shards and version of ticknet");
      }
      found.emplace(manifest.shard.number, std::move(manifest));
    }
  }
  if (found.empty())
    throw InputError(folders.front(), 0, "no shard has finished here",
                     "shards are made by `sweep` or `grade` with --shard K/N");
  std::vector<ShardManifest> manifests;
  std::vector<std::string> missing;
  const std::size_t count = found.begin()->second.shard.count;
  for (std::size_t number = 1; number <= count; ++number) {
    if (found.contains(number)) {
      manifests.push_back(std::move(found[number]));
    } else {
      missing.push_back(fmt::format("{}/{}", number, count));
    }
  }
  if (missing.empty()) return manifests;
  throw InputError("", 0, fmt::format("missing or unfinished: shard {}", join_words(missing)),
                   "run it again with the same command; it resumes");
}

}  // namespace ticknet
