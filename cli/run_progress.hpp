#pragma once

#include "support/progress.hpp"

#include <ticknet/simulation.hpp>

namespace ticknet {

/// Shows how far a long run is.
class RunProgress : public Observer {
 public:
  explicit RunProgress(Simulation& simulation) : simulation_(simulation) {
    if (progress_.enabled()) simulation.observe(*this);
  }

  void on_advance(Time next) override {
    constexpr unsigned ticks_between_looks = 64;
    if (++ticks_ % ticks_between_looks != 0 || !progress_.due()) return;
    progress_.show(fmt::format("{:.1f} s simulated, {:.0f}%", next.seconds(), 100 * share_done(next)));
  }

  void on_output(const Output& /*output*/) override { progress_.clear(); }
  void on_end(const RunEnd& /*end*/) override { progress_.clear(); }

 private:
  double share_done(Time now) const {
    const Scenario& scenario = simulation_.scenario();
    if (scenario.stop || scenario.flows.empty()) return now / std::max(scenario.last_tick(), scenario.tick());
    double delivered = 0;
    double total = 0;
    for (int flow = 0; flow < std::ssize(scenario.flows); ++flow) {
      delivered += static_cast<double>(simulation_.flow_counters(flow).delivered_bytes);
      total += static_cast<double>(scenario.flows[flow].bytes);
    }
    return delivered / total;
  }

  const Simulation& simulation_;
  Progress progress_;
  unsigned ticks_ = 0;
};

}  // namespace ticknet
