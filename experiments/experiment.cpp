#include "experiments/experiment.hpp"

#include "support/yaml.hpp"

#include <ticknet/text.hpp>
#include <ticknet/units.hpp>

#include <algorithm>
#include <numeric>
#include <set>

namespace ticknet {
namespace {

const std::string& parameter_name(const Yaml& key) {
  if (key.text().empty() || key.text().find('=') != std::string::npos) key.fail("a parameter is written `name: value`");
  return key.text();
}

// Makes a setting from each item of `list`, combined with each combination of the values in `grid`.
class PlanBuilder {
 public:
  PlanBuilder(Plan& plan, const std::string& path, const Limits& limits) : plan_(plan), path_(path), limits_(limits) {}

  void read_seeds(const Yaml* seeds) {
    if (seeds != nullptr && seeds->is_list()) {
      std::set<std::uint64_t> seen;
      for (const Yaml& seed : seeds->items()) {
        if (!seen.insert(plan_.seeds.emplace_back(seed.integer(0, INT64_MAX))).second)
          seed.fail("this seed is given twice");
      }
      return;
    }
    const std::int64_t count = seeds == nullptr ? 1 : seeds->integer(1, INT64_MAX);
    check_size(static_cast<double>(count));
    plan_.seeds.resize(count);
    std::iota(plan_.seeds.begin(), plan_.seeds.end(), 1);
  }

  void read_list(const Yaml* list) {
    if (list == nullptr) {
      plan_.settings.emplace_back();
      return;
    }
    check_size(static_cast<double>(list->items().size() * plan_.seeds.size()));
    for (const Yaml& item : list->items()) {
      for (const auto& [key, value] : item.entries()) {
        if (!varies(key.text())) add_parameter(key);
      }
    }
    for (const Yaml& item : list->items()) {
      std::vector<std::string>& setting = plan_.settings.emplace_back();
      for (const std::string& name : plan_.parameters)
        setting.push_back(item.find(name) != nullptr ? item.at(name).text() : "false");
    }
  }

  void read_grid(const Yaml& grid) {
    for (const auto& [key, values] : grid.entries()) {
      add_parameter(key);
      check_size(static_cast<double>(plan_.run_count()) * static_cast<double>(values.items().size()));
      for (const std::vector<std::string>& setting : std::exchange(plan_.settings, {})) {
        for (const Yaml& value : values.items()) plan_.settings.emplace_back(setting).push_back(value.text());
      }
    }
  }

  bool varies(const std::string& name) const {
    return std::count(plan_.parameters.begin(), plan_.parameters.end(), name) > 0;
  }

 private:
  void add_parameter(const Yaml& key) {
    constexpr std::size_t most = 32;
    if (varies(key.text())) key.fail(in_quotes(key.text()) + " is in both the list and the grid");
    if (plan_.parameters.size() == most) key.fail(fmt::format("at most {} parameters can vary", most));
    plan_.parameters.push_back(parameter_name(key));
  }

  void check_size(double runs) const {
    if (runs > static_cast<double>(limits_.sweep_runs))
      throw LimitError(fmt::format("{}: {}", path_, limits_.exceeded(&Limits::sweep_runs)));
  }

  Plan& plan_;
  const std::string& path_;
  const Limits& limits_;
};

}  // namespace

std::vector<std::pair<std::string, std::string>> Experiment::overrides(std::size_t setting) const {
  auto all = fixed;
  for (std::size_t i = 0; i < plan.parameters.size(); ++i)
    all.emplace_back(plan.parameters[i], plan.settings[setting][i]);
  std::erase_if(all, [](const auto& each) { return lowercase(each.second) == "false"; });
  return all;
}

Experiment read_experiment(const std::string& path, const Limits& limits) {
  const Yaml root = Yaml::read(path, limits);
  root.require_format(1);
  root.allow_only({"format", "title", "scenario", "set", "list", "grid", "seeds", "timeout"});
  Experiment experiment;
  experiment.plan.title = root.find("title") != nullptr ? root.at("title").text() : fs::path(path).stem().string();
  experiment.scenario = (fs::path(path).parent_path() / root.at("scenario").text()).lexically_normal();
  if (!fs::is_regular_file(experiment.scenario)) {
    const std::string hint = hint_at_letter_case(experiment.scenario);
    root.at("scenario")
        .fail("there is no file " + experiment.scenario.string(),
              hint.empty() ? "its path starts from the experiment's folder" : hint);
  }
  if (const Yaml* timeout = root.find("timeout")) {
    experiment.timeout = timeout->parsed(parse_time);
    if (experiment.timeout < 1s)
      timeout->fail("'timeout' must be at least 1s", "write the unit: a bare number is milliseconds");
  }
  PlanBuilder builder(experiment.plan, path, limits);
  builder.read_seeds(root.find("seeds"));
  builder.read_list(root.find("list"));
  if (const Yaml* grid = root.find("grid")) builder.read_grid(*grid);
  if (const Yaml* fixed = root.find("set")) {
    for (const auto& [key, value] : fixed->entries()) {
      if (builder.varies(key.text())) key.fail(in_quotes(key.text()) + " is both set and varied");
      experiment.fixed.emplace_back(parameter_name(key), value.text());
    }
  }
  return experiment;
}

}  // namespace ticknet
