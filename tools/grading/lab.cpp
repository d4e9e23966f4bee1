#include "grading/lab.hpp"

#include "formats/yaml.hpp"

#include <ticknet/text.hpp>

namespace ticknet::tools {

fs::path LabTest::expected_file(std::uint64_t seed) const {
  return fs::path("expected") / (seed == 0 ? id + ".txt" : fmt::format("{}.seed{}.txt", id, seed));
}

FileSet Lab::test_files() const {
  FileSet files;
  const auto add = [&](const fs::path& file) { files[file] = read_bytes(folder / file); };
  if (fs::is_directory(folder / "provided")) {
    for (const fs::path& file : files_below(folder / "provided")) add("provided" / file);
  }
  for (const LabStage& stage : stages) {
    for (const LabTest& test : stage.tests) {
      add(test.scenario_file);
      for (const std::uint64_t seed : test.seeds) {
        if (!test.is_recorded()) continue;
        if (!fs::exists(folder / test.expected_file(seed))) {
          throw InputError(folder / test.expected_file(seed), 0, "this test's expected output has not been recorded",
                           "ticknet lab record " + folder.string());
        }
        add(test.expected_file(seed));
      }
    }
  }
  return files;
}

Lab Lab::visible_part() const {
  Lab visible = *this;
  for (LabStage& stage : visible.stages) std::erase_if(stage.tests, [](const LabTest& test) { return test.hidden; });
  std::erase_if(visible.stages, [](const LabStage& stage) { return stage.tests.empty(); });
  return visible;
}

std::string Lab::to_yaml() const {
  std::string text = fmt::format("format: 1\ntitle: {}\nclasses: [{}]\n", yaml_scalar(title), fmt::join(classes, ", "));
  text += fmt::format("limits: {{cpu: {}s, memory: {}, processes: {}, output: {}, packets: {}}}\nstages:\n",
                      limits.cpu_seconds, limits.memory, limits.processes, limits.output, limits.packets);
  for (const LabStage& stage : stages) {
    text += fmt::format("  - name: {}\n    points: {}\n    tests:\n", yaml_scalar(stage.name), stage.points);
    for (const LabTest& test : stage.tests) {
      text += fmt::format("      - name: {}\n        scenario: {}\n", yaml_scalar(test.name),
                          yaml_scalar(test.scenario_file));
      const auto add = [&](const std::string& line) { text += fmt::format("        {}\n", line); };
      if (!test.settings.empty()) add("set:");
      for (const auto& [name, value] : test.settings)
        add(fmt::format("  {}: {}", yaml_scalar(name), yaml_scalar(value)));
      if (test.seeds != LabTest().seeds) add(fmt::format("seeds: [{}]", fmt::join(test.seeds, ", ")));
      if (test.is_recorded()) add(test.checks_output ? "checks: [output]" : "checks: [tables]");
      if (test.hidden) add("hidden: true");
    }
  }
  return text;
}

}  // namespace ticknet::tools
