// Prints how late a pipeline runs at a steady 10,000 packets a second, and how many a second it can carry at most.
#include <ticknet/simulator.hpp>

using namespace ticknet;
using Clock = std::chrono::steady_clock;

namespace {

struct Trial {
  Lateness lateness;
  double packets_per_second;
};

Trial run_trial(int packets, std::chrono::nanoseconds gap) {
  Pipeline pipeline;
  auto& channel = pipeline.add(Channel({.delay = 5ms}));
  auto& end = pipeline.add(Endpoint());
  channel >> end;
  pipeline.start_real_time();
  const Clock::time_point start = Clock::now();
  std::jthread sender([&] {
    for (int sent = 0; sent < packets; ++sent) {
      if (gap > 0ns) std::this_thread::sleep_until(start + sent * gap);
      pipeline.send(channel, std::string(100, 'x'));
    }
  });
  for (int received = 0; received < packets; ++received) end.receive(10s).value();
  const Time taken = Clock::now() - start;
  sender.join();
  return {pipeline.stop(), packets / taken.seconds()};
}

}  // namespace

int main() {
  const Lateness steady = run_trial(30'000, 100us).lateness;
  fmt::print("real time, at 10,000 packets/s: late by {:.0f} us (median), {:.0f} us (99th percentile)\n",
             steady.quantile(0.5) / 1us, steady.quantile(0.99) / 1us);
  fmt::print("real time, flat out: {:.0f} packets/s\n", run_trial(1'000'000, 0ns).packets_per_second);
}
