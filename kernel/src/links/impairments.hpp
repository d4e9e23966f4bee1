#pragma once

#include <ticknet/random.hpp>
#include <ticknet/scenario.hpp>

namespace ticknet::detail {

// The random loss and delay of one direction of an exact link. They use separate random streams, so changing the loss
// settings does not change the random numbers for the delay.
class Impairments {
 public:
  Impairments(Random loss, Random delay) : loss_(loss), delay_(delay) {}

  bool loses_packet(const LinkSpec& link) {
    double loss = link.loss;
    if (const auto& burst = link.exact.burst) {
      in_burst_ = in_burst_ ? !loss_.chance(burst->leave) : loss_.chance(burst->enter);
      if (in_burst_) loss = burst->loss;
    }
    return loss > 0 && loss_.chance(loss);
  }

  void end_burst() { in_burst_ = false; }

  Time next_delay(const LinkSpec& link) {
    Time delay = link.jitter > 0 ? link.latency * stretch(link.exact.delay, link.jitter) : link.latency;
    if (link.exact.reordering && delay_.chance(link.exact.reordering->probability))
      delay += link.exact.reordering->hold;
    return std::min(delay, Time::max());
  }

 private:
  double stretch(DelayShape shape, double jitter) {
    if (shape == DelayShape::normal) return std::max(0.0, delay_.normal(1, jitter));
    return shape == DelayShape::pareto ? delay_.pareto(1, 1 + 1 / jitter) : delay_.uniform(1, 1 + jitter);
  }

  Random loss_;
  Random delay_;
  bool in_burst_ = false;
};

}  // namespace ticknet::detail
