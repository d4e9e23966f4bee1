// Splitting a sweep or a batch of grading among machines. Each shard leaves a manifest once it is complete.
#pragma once

#include "experiments/experiment.hpp"
#include "support/files.hpp"

#include <optional>
#include <string>
#include <vector>

namespace ticknet {

/// --shard K/N
struct Shard {
  std::size_t number = 1;
  std::size_t count = 1;

  /// Nothing for an empty text. Throws ValueError.
  static std::optional<Shard> parse(const std::string& text);

  bool has(std::size_t index) const { return index % count == number - 1; }
  fs::path manifest_file() const;
};

struct ShardManifest {
  Shard shard;
  /// The same for all shards of one job.
  std::string job;
  /// This shard's share, in order: runs' identities, or submissions' names.
  std::vector<std::string> items;
  /// A sweep has one.
  std::optional<Plan> plan{};
  /// Where it was found.
  fs::path folder{};
};

void save_manifest(const ShardManifest& manifest, const fs::path& folder);

/// The manifests in these folders, by number. Throws InputError unless they are all the shards of one job.
std::vector<ShardManifest> gather_manifests(const std::vector<std::string>& folders);

}  // namespace ticknet
