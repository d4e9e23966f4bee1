#include "runner/guarded_run.hpp"

#include "runner/exit_code.hpp"
#include "runner/failure.hpp"

namespace ticknet {

GuardedRun::GuardedRun(Console& console, const PluginSet& plugins, Scenario scenario, const SimulationOptions& options)
    : console_(console), guard_(console), capture_([this](std::string_view text) {
        if (running_) {
          simulation_->print(text);
        } else {
          console_.write(text);
        }
      }) {
  simulation_.emplace(std::move(scenario), plugins.load(guard_), options);
  guard_.watch(&*simulation_);
  running_ = true;
}

GuardedRun::~GuardedRun() {
  running_ = false;
  simulation_->destroy_algorithms();
  guard_.watch(nullptr);
}

int GuardedRun::report_failure() {
  const std::string origin = guard_.origin_of_exception();
  const int code = report_current_exception(console_);
  if (code == exit_code::algorithm_failed) console_.message(origin);
  return code;
}

}  // namespace ticknet
