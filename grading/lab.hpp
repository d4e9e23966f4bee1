#pragma once

#include "support/files.hpp"

#include <ticknet/scenario_reader.hpp>

#include <string>
#include <vector>

namespace ticknet {

struct LabTest {
  std::string name;
  /// Relative to the lab's folder.
  fs::path scenario_file;
  std::vector<std::pair<std::string, std::string>> settings;
  std::vector<std::uint64_t> seeds{0};
  /// What is compared with the recorded output, besides the scenario's expectations, which always count.
  bool checks_tables = false;
  bool checks_output = false;
  bool hidden = false;

  Scenario scenario;
  /// The lab's classes that this scenario runs.
  std::vector<std::string> classes;
  /// Unique within the lab, and fit for a file's name.
  std::string id;

  bool is_recorded() const { return checks_tables || checks_output; }
  fs::path expected_file(std::uint64_t seed) const;
};

/// The scenario without its comments and expectations, line for line: all that decides how it runs.
std::string bare_text(const Scenario& scenario);

struct LabStage {
  std::string name;
  /// Shared equally among its tests.
  double points = 0;
  std::vector<LabTest> tests;
};

/// What one run of a submission may use.
struct RunLimits {
  std::int64_t cpu_seconds = 2;
  std::int64_t memory = 512 << 20;
  std::int64_t processes = 8;
  std::int64_t output = 8 << 20;
  std::int64_t packets = 200'000;
};

struct Lab {
  fs::path folder;
  std::string title;
  /// What the student writes. Nothing else is taken from a submission, and these come from nowhere else.
  std::vector<std::string> classes;
  RunLimits limits;
  std::vector<LabStage> stages;

  /// The files that its tests need. Throws InputError if an output has not been recorded, or is out of date.
  FileSet test_files() const;
  /// handout.md, if there is one, and the figures in the lab's folder that it links to.
  FileSet handout() const;
  /// For each recorded output, a fingerprint of what it was recorded from.
  static constexpr const char* stamps_file = "expected/stamps.txt";
  std::string stamps() const;
  /// The same lab without its hidden tests.
  Lab visible_part() const;
  std::string to_yaml() const;
};

/// `name` is a folder with a lab.yaml, that file, or a shipped lab. Throws InputError.
Lab load_lab(const std::string& name, const Limits& limits = {});

std::vector<std::string> shipped_labs();

}  // namespace ticknet
