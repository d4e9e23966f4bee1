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
    // Arrivals are scheduled at once; this only remembers who has not started yet.
    boost::container::deque<Transmission> waiting;
  };

  void carry(PacketHandle handle) override;
  void catch_up(int side, Time time) override;
  bool overflows(int side);
  void meter(int side, const Transmission& transmission);
  void watch_truncation(Transmitter& transmitter, const Transmission& transmission);
  JavaRandom generator(std::uint64_t base, RandomStream stream) const;

  std::array<Transmitter, 2> transmitters_;
  JavaRandom loss_;
  JavaRandom jitter_;
};

}  // namespace ticknet::detail
