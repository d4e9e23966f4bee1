#pragma once

#include "links/java_random.hpp"
#include "links/link.hpp"

#include <boost/container/deque.hpp>

namespace ticknet::detail {

// CNSS's link: whole milliseconds, with the transmission time rounded down.
class ClassicLink final : public Link {
 public:
  ClassicLink(World& world, int index);

 private:
  struct Transmission {
    std::int64_t start_ms;
    double true_ms;
    int size;
  };

  struct Transmitter {
    std::int64_t free_at_ms = 0;
    // What a link that did not round would be doing: when it would be free, and since when it would have been busy.
    double truly_free_at_ms = 0;
    std::int64_t truly_busy_since_ms = 0;
  };

  void carry(PacketHandle handle) override;
  void catch_up(int side, Time time) override;
  [[gnu::cold]] void warn_of_truncation(std::int64_t since_ms, double taken_ms, double needed_ms);
  bool overflows(int side);
  void meter(int side, const Transmission& transmission);
  void watch_truncation(Transmitter& transmitter, const Transmission& transmission);
  JavaRandom generator(std::uint64_t base, RandomStream stream) const;

  // Every packet needs these, and in a large network each further place to look is a cache miss.
  double rate_;
  std::int64_t latency_ms_;
  bool lossy_;
  bool jittery_;
  std::array<Transmitter, 2> transmitters_;

  // Arrivals are scheduled at once; this only remembers who has not started yet.
  std::array<boost::container::deque<Transmission>, 2> waiting_;
  JavaRandom loss_;
  JavaRandom jitter_;
};

}  // namespace ticknet::detail
