#include "simulation/setting_sources.hpp"

#include <ticknet/text.hpp>
#include <ticknet/units.hpp>

#include <algorithm>

namespace ticknet::detail {
namespace {

bool is_named(std::string_view word) { return word.find('=', 1) != std::string_view::npos; }

}  // namespace

void ScenarioSettings::fail(SettingKey key, const std::string& message, const std::string& hint) const {
  const Activity& activity = context_.supervisor.activity();
  const std::string reader = fmt::format("{} on node {}: ", activity.class_name, activity.node);
  context_.supervisor.fail(scenario().error_at(line_of(key), reader + message, hint));
}

std::string_view ScenarioSettings::text(SettingKey key) const {
  const auto word = find(key);
  if (!word) fail(key, fmt::format("{} is missing", name_of(key)), how_to_add(key));
  return *word;
}

template <class Parse>
auto ScenarioSettings::parse(SettingKey key, Parse parser) const {
  const std::string_view word = text(key);
  try {
    return parser(word, name_of(key));
  } catch (const ValueError& mistake) {
    fail(key, mistake.what(), mistake.hint());
  }
}

std::int64_t ScenarioSettings::whole(SettingKey key, Quantity quantity) const {
  return parse(key, [&](std::string_view word, std::string_view what) -> std::int64_t {
    switch (quantity) {
      case Quantity::time:
        return parse_time(word, what).ns();
      case Quantity::address:
        return as_address(context_.names.parse(word, what), scenario().nodes.size());
      case Quantity::size:
        return parse_size(word, what);
      case Quantity::least_size:
        return parse_size(word.substr(0, word.find("..")), what);
      case Quantity::most_size:
        return parse_size(word.substr(word.find("..") == std::string_view::npos ? 0 : word.find("..") + 2), what);
      case Quantity::rate:
        return parse_rate(word, what);
      case Quantity::integer:
        break;
    }
    return parse_integer(word, what);
  });
}

double ScenarioSettings::real(SettingKey key) const { return parse(key, parse_real); }

void ScenarioSettings::reject(SettingKey key, std::string_view reason) const {
  const auto word = find(key);
  const std::string verdict = word ? "cannot be " + in_quotes(*word) : "is missing";
  fail(key, fmt::format("{} {}: {}", name_of(key), verdict, reason), {});
}

int ArgumentSettings::count() const {
  return static_cast<int>(words_.size()) - static_cast<int>(std::count_if(words_.begin(), words_.end(), is_named));
}

std::optional<std::string_view> ArgumentSettings::find(SettingKey key) const {
  std::optional<std::string_view> found;
  int position = 0;
  for (std::size_t index = 0; index < words_.size(); ++index) {
    const std::string_view word = words_[index];
    if (is_named(word)) {
      if (word.substr(0, word.find('=', 1)) != key.name) continue;
      found = word.substr(key.name.size() + 1);
      if (index < 64) read_ |= std::uint64_t{1} << index;
    } else if (position++ == key.position) {
      return word;
    } else if (word == key.name) {
      found = "";  // a bare word is a switch
    }
  }
  return found;
}

void ArgumentSettings::warn_of_unread(Diagnostics& warnings) const {
  for (std::size_t index = 0; index < std::min<std::size_t>(words_.size(), 64); ++index) {
    if (!is_named(words_[index]) || (read_ >> index & 1U) != 0) continue;
    warnings.push_back({Diagnostic::Severity::warning,
                        {},
                        line_,
                        "nothing read " + in_quotes(words_[index]),
                        "`ticknet list` shows the arguments that each class takes",
                        {}});
  }
}

std::string ArgumentSettings::name_of(SettingKey key) const {
  return key.name.empty() ? fmt::format("argument {}", key.position) : "the argument " + in_quotes(key.name);
}

std::string ArgumentSettings::how_to_add(SettingKey key) const {
  if (!key.name.empty()) return fmt::format("add {}=VALUE to this line", key.name);
  return fmt::format("arguments follow the class's name and count from 0; this line has {}", count());
}

std::optional<std::string_view> ParameterSettings::find(SettingKey key) const {
  if (!asked_.contains(key.name)) asked_.emplace(key.name);
  const auto found = scenario().parameters.find(key.name);
  if (found == scenario().parameters.end()) return std::nullopt;
  return found->second.value;
}

int ParameterSettings::line_of(SettingKey key) const {
  const auto found = scenario().parameters.find(key.name);
  return found == scenario().parameters.end() ? 0 : found->second.line;
}

std::string ParameterSettings::name_of(SettingKey key) const { return "the parameter " + in_quotes(key.name); }

std::string ParameterSettings::how_to_add(SettingKey key) const {
  return fmt::format("add a line `parameter {0} VALUE`, or pass --set {0}=VALUE", key.name);
}

void ParameterSettings::warn_of_unread(Diagnostics& warnings) const {
  std::vector<std::string> absent;
  for (const std::string& name : asked_) {
    if (!scenario().parameters.contains(name)) absent.push_back(name);
  }
  std::vector<std::string> all_read(asked_.begin(), asked_.end());
  for (const auto& [name, parameter] : scenario().parameters) {
    if (parameter.used) all_read.push_back(name);
  }
  for (const auto& [name, parameter] : scenario().parameters) {
    if (parameter.used || asked_.contains(name)) continue;
    const std::string hint = did_you_mean(name, parameter.overridden ? all_read : absent);
    if (hint.empty() && !parameter.overridden) continue;
    warnings.push_back({Diagnostic::Severity::warning,
                        {},
                        parameter.line,
                        fmt::format("nothing read the parameter {}", in_quotes(name)),
                        hint,
                        {}});
  }
}

}  // namespace ticknet::detail
