// Each subcommand's options, as main.cpp fills them in, and the function that carries it out and returns the exit code.
#pragma once

#include "analysis/results/focus.hpp"
#include "cli/scenario_options.hpp"
#include "runner/exit_code.hpp"
#include "runner/failure.hpp"
#include "runner/plugin_set.hpp"
#include "support/console.hpp"

#include <cstdint>
#include <string>
#include <vector>

namespace ticknet {

struct RunOptions {
  std::string scenario_path;
  std::string flow_path;
  ScenarioOptions scenario;
  PluginOptions plugins;
  std::uint64_t seed = 0;
  bool quiet = false;
  std::string tables;
  std::string out;
  std::string summary;
  bool real_time = false;
  bool pcap = false;
  bool verbose = false;
  FocusOptions focus;
};
int execute(const RunOptions& options, Console& console);

struct CheckOptions {
  std::vector<std::string> paths;
  ScenarioOptions scenario;
  PluginOptions plugins;
};
int execute(const CheckOptions& options, Console& console);

struct BuildOptions {
  std::vector<std::string> sources;
  std::string output;
  bool debug = false;
};
int execute(const BuildOptions& options, Console& console);

struct ListOptions {
  PluginOptions plugins;
};
int execute(const ListOptions& options, Console& console);

struct ConvertOptions {
  std::string path;
  std::string flow_path;
  ScenarioOptions scenario;
};
int execute(const ConvertOptions& options, Console& console);

struct DiffOptions {
  std::string expected;
  std::string actual;
  std::string scenario_path;
  ScenarioOptions scenario;
};
int execute(const DiffOptions& options, Console& console);

struct GenerateOptions {
  std::string kind;
  std::string size;
  std::uint64_t seed = 0;
  int degree = 3;
  int fanout = 2;
  int failures = 0;
  std::string rates = "10Mbps,25Mbps,100Mbps";
  std::string latency = "1ms..20ms";
  std::string loss = "0";
  std::string control = "DistanceVector";
  std::string application = "EmptyApp";
  std::string every = "60s";
  bool expect = false;
};
int execute(const GenerateOptions& options, Console& console);

struct GradeOptions {
  std::string lab;
  std::vector<std::string> submissions;
  std::string out;
  ScenarioOptions scenario;
  std::string shard;
  int jobs = 0;
  bool no_sandbox = false;
  bool handout_paths = false;
};
int execute(const GradeOptions& options, Console& console);

struct SweepOptions {
  std::string experiment;
  std::string out;
  ScenarioOptions scenario;
  PluginOptions plugins;
  std::string shard;
  int jobs = 0;
};
int execute(const SweepOptions& options, Console& console);

struct MergeOptions {
  std::vector<std::string> folders;
  std::string out;
};
int execute(const MergeOptions& options, Console& console);

/// The half of grading that happens inside the sandbox.
struct TestifyOptions {
  std::string scenario_path;
  std::string questions;
  ScenarioOptions scenario;
  PluginOptions plugins;
  std::uint64_t seed = 0;
};
int execute(const TestifyOptions& options, Console& console);

struct LabListOptions {};
int execute(const LabListOptions& options, Console& console);

struct LabStartOptions {
  std::string lab;
  std::string folder;
};
int execute(const LabStartOptions& options, Console& console);

struct LabRecordOptions {
  std::string lab;
};
int execute(const LabRecordOptions& options, Console& console);

struct LabExportOptions {
  std::string lab;
  std::string zip;
};
int execute(const LabExportOptions& options, Console& console);

}  // namespace ticknet
