#pragma once

#include "simulation/world.hpp"

#include <ticknet/errors.hpp>
#include <ticknet/simulation.hpp>

#include <exception>
#include <string>

namespace ticknet::detail {

// Runs algorithms' code: it knows whose is running, turns what goes wrong into an error that says so, and holds them
// to the limits. The first failure stands even if an algorithm catches it.
class Supervisor {
 public:
  explicit Supervisor(World& world) : world_(world) {}

  template <class Call>
  void run(const Activity& activity, Call call) {
    const Activity outer = std::exchange(activity_, activity);
    if (++depth_ == 1) sends_ = 0;
    try {
      if (depth_ > world_.options.limits.send_depth) refuse_nesting();
      call();
    } catch (...) {
      note_failure();
    }
    --depth_;
    activity_ = outer;
    rethrow_failure();
  }

  void rethrow_failure() const {
    if (failure_) std::rethrow_exception(failure_);
  }

  template <class Failure>
  [[noreturn]] void fail(const Failure& failure) {
    if (!failure_) failure_ = std::make_exception_ptr(failure);
    throw Failure(failure);
  }

  [[noreturn]] void fail_algorithm(const std::string& reason);
  [[noreturn]] void illegal_downcall(const std::string& rule) { fail_algorithm("illegal downcall: " + rule); }

  // Before each packet that an algorithm sends.
  void check_send(const Packet& packet) {
    const Limits& limits = world_.options.limits;
    if (++sends_ > limits.packets_in_flight || world_.packets.count() >= limits.packets_in_flight ||
        world_.packets.bytes() > limits.bytes_in_flight ||
        packet.payload().size() + Packet::header_size > static_cast<std::size_t>(limits.packet_size)) {
      refuse_send(packet);
    }
  }

  // Before each that a program sends from outside.
  void check_injection(const Packet& packet) {
    if (depth_ == 0) sends_ = 0;
    check_send(packet);
  }

  // Before each timer or timeout.
  void check_timer();

  const Activity& activity() const { return activity_; }

  // For a destructor, which cannot throw and must run even after a failure.
  void set_activity(const Activity& activity) { activity_ = activity; }

 private:
  [[gnu::noinline]] void note_failure();
  [[noreturn, gnu::noinline]] void refuse_nesting();
  [[noreturn, gnu::noinline]] void refuse_send(const Packet& packet);
  [[noreturn]] void limit_reached(Limits::Member limit, const std::string& diagnosis);
  std::string whereabouts() const;

  World& world_;
  Activity activity_;
  int depth_ = 0;
  std::int64_t sends_ = 0;  // in the outermost upcall
  std::exception_ptr failure_;
};

}  // namespace ticknet::detail
