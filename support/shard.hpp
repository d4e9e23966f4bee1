// Splits a job, such as a sweep or a batch of grading, among machines. A shard writes a manifest when it is complete.
#pragma once

#include "support/files.hpp"

#include <optional>
#include <string>
#include <vector>

namespace ticknet {

/// --shard K/N
struct Shard {
  std::size_t number = 1;
  std::size_t count = 1;

  /// Returns no value for an empty text. Throws ValueError.
  static std::optional<Shard> parse(const std::string& text);

  bool has(std::size_t index) const { return index % count == number - 1; }
  fs::path manifest_file() const;
};

struct ShardManifest {
  Shard shard;
  /// The same for all shards of one job.
  std::string job;
  /// The names of the things that this shard did, in order.
  std::vector<std::string> items;
  /// What else the merge needs to know about the job, as JSON. Only a sweep has this.
  std::string plan{};
  /// The folder in which the manifest was found.
  fs::path folder{};

  /// The errors for a shard that has to be run again.
  InputError missing_results() const;
  InputError damaged() const;
};

void save_manifest(const ShardManifest& manifest, const fs::path& folder);

/// The manifests in these folders, sorted by number. Throws InputError unless they are all the shards of one job.
std::vector<ShardManifest> gather_manifests(const std::vector<std::string>& folders);

}  // namespace ticknet
