#include "cli/commands.hpp"

namespace ticknet {
namespace {

int check_file(const std::string& path, const ReadOptions& options, const Registry& registry,
               Diagnostic::Severity missing_class, Console& console) {
  ReadResult read = read_scenario_file(path, options);
  Diagnostics& found = read.diagnostics;
  for (Diagnostic& diagnostic : registry.check(read.scenario, missing_class)) found.push_back(std::move(diagnostic));
  read.scenario.locate(found);
  console.report(found);
  if (has_errors(found)) return exit_code::bad_input;
  const Scenario& scenario = read.scenario;
  console.print("{}: ok: {} node(s), {} link(s), {} event(s)\n", path, scenario.nodes.size(), scenario.links.size(),
                scenario.events.size());
  return exit_code::success;
}

}  // namespace

int execute(const CheckOptions& options, Console& console) {
  const ReadOptions reading = options.scenario.read_options();
  const PluginSet plugins(options.plugins, console);
  CrashGuard guard(console);
  const Registry registry = plugins.load(guard);
  const auto missing_class =
      options.plugins.paths.empty() ? Diagnostic::Severity::warning : Diagnostic::Severity::error;
  int worst = exit_code::success;
  for (const std::string& path : options.paths) {
    try {
      worst = std::max(worst, check_file(path, reading, registry, missing_class, console));
    } catch (const Error&) {
      worst = std::max(worst, report_current_exception(console));
    }
  }
  return worst;
}

}  // namespace ticknet
