#include "grading/retries.hpp"

#include <thread>

namespace ticknet {

ProcessResult retry_until_believed(const std::function<Attempt()>& attempt) {
  using namespace std::chrono_literals;
  std::string last_doubt;
  for (const auto pause : {0ms, 100ms, 500ms}) {
    std::this_thread::sleep_for(pause);
    try {
      auto [result, doubt] = attempt();
      if (!doubt || (doubt->may_be_submission && doubt->what == last_doubt)) return std::move(result);
      last_doubt = doubt->what;
    } catch (const MachineError& error) {
      last_doubt = error.what();
    }
  }
  throw MachineError(last_doubt);
}

}  // namespace ticknet
