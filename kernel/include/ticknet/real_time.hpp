// Running a simulation at the speed of the clock on the wall.
#pragma once

#include <ticknet/simulation.hpp>

#include <chrono>
#include <condition_variable>
#include <exception>
#include <functional>
#include <map>
#include <mutex>
#include <thread>
#include <vector>

namespace ticknet {

/// How long after their times the ticks ran. It takes little memory however many there are, and is exact to 1 %.
class Lateness {
 public:
  void add(Time late);

  std::int64_t ticks() const { return ticks_; }
  /// quantile(0.5) is the median.
  Time quantile(double share) const;
  Time worst() const { return worst_; }

 private:
  std::map<std::int64_t, std::int64_t> counts_;  // by nanoseconds, cut to their eight leading bits
  std::int64_t ticks_ = 0;
  Time worst_;
};

/// Holds each tick back until its time. It is enough for a run that nothing outside takes part in.
class Pacer : public Observer {
 public:
  /// `before_sleep` is a chance to flush output.
  explicit Pacer(std::function<void()> before_sleep = [] {}) : before_sleep_(std::move(before_sleep)) {}

  void on_start(const Scenario& scenario) override;
  void on_advance(Time next) override;

  const Lateness& lateness() const { return lateness_; }

 private:
  std::function<void()> before_sleep_;
  std::chrono::steady_clock::time_point origin_;
  Lateness lateness_;
};

/// Runs a simulation on a thread of its own, from where it stands, and lets any thread send packets into it. It sleeps
/// whenever there is nothing to do. Algorithms, observers and callbacks run on that thread, and nobody else may touch
/// the simulation from start() until stop() has returned.
class RealTime {
 public:
  explicit RealTime(Simulation& simulation) : simulation_(simulation) {}
  RealTime(const RealTime&) = delete;
  RealTime& operator=(const RealTime&) = delete;
  ~RealTime() { halt(); }

  /// Starts the thread, and the clock. Once only.
  void start();

  /// As Simulation::send, now; after start(). One thread's packets keep their order.
  void send(NodeId from, NodeId to, Payload payload);

  /// The simulated time that the wall clock stands for.
  Time now() const;

  /// Runs what is due, and ends the thread.
  void halt();

  /// Halts, and then throws whatever ended the simulation, if something did.
  Lateness stop();

 private:
  struct Posted {
    Time time;
    NodeId from;
    NodeId to;
    Payload payload;
  };

  void run();

  Simulation& simulation_;
  std::chrono::steady_clock::time_point origin_ = std::chrono::steady_clock::now();
  Lateness lateness_;
  std::exception_ptr failure_;

  std::mutex mutex_;
  std::condition_variable changed_;
  std::vector<Posted> posted_;
  std::optional<Time> stop_at_;
  bool ended_ = false;
  std::thread thread_;
};

}  // namespace ticknet
