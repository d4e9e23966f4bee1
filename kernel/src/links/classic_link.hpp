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
  struct Waiting {
    std::int64_t until_ms;
    int size;
  };

  struct Transmitter {
    std::int64_t free_at_ms = 0;
    // Arrivals are scheduled at once; this only remembers who has not started yet.
    boost::container::deque<Waiting> waiting;
    std::int64_t waiting_bytes = 0;
  };

  void carry(PacketHandle handle) override;
  std::int64_t waiting_bytes(int side) override { return caught_up(side).waiting_bytes; }
  Transmitter& caught_up(int side);
  JavaRandom generator(std::uint64_t base, RandomStream stream) const;

  std::array<Transmitter, 2> transmitters_;
  JavaRandom loss_;
  JavaRandom jitter_;
};

}  // namespace ticknet::detail
