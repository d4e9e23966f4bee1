#pragma once

#include "links/impairments.hpp"
#include "links/link.hpp"
#include "links/packet_queue.hpp"
#include "measurement/meters.hpp"

namespace ticknet::detail {

// A link that takes the true time over each packet, and has a buffer.
class ExactLink final : public Link {
 public:
  ExactLink(World& world, int index);

  LinkLoad load(int side, Time time) override;
  std::int64_t packets_held() const override {
    return transmitters_[0].waiting.packets() + transmitters_[1].waiting.packets();
  }
  void on_transmitter_free(int transmitter) override;
  bool finish_crossing(PacketHandle handle) override;

 private:
  // Rounds a run of back-to-back durations up to whole nanoseconds, giving back to each what the last one gained.
  class Rounding {
   public:
    // `work` takes work / per_second seconds.
    Time duration(std::int64_t work, std::int64_t per_second);
    void reset() { credit_ = 0; }

   private:
    std::int64_t credit_ = 0;  // in work times 1e9
    std::int64_t per_second_ = 0;
  };

  struct Transmitter {
    Time free_at;
    Rounding serialisation;
    Rounding pacing;
    PacketQueue<PacketHandle> waiting;  // while there are any, a transmitter_free event is queued for free_at
  };

  void enqueue(const OutgoingPacket& outgoing) override;
  void go_down() override;
  std::int64_t waiting_bytes(int side) override { return queues_[side].bytes(); }
  int transmitter_of(int side) const { return spec().exact.half_duplex ? 0 : side; }
  PacketHandle take_waiting(Transmitter& transmitter);
  void start(PacketHandle handle, Transmitter& transmitter);
  void schedule_transmitter_free(int transmitter);
  bool meters_match_queues() const;

  std::array<Transmitter, 2> transmitters_;
  std::array<QueueMeter, 2> queues_;
  std::array<WireMeter, 2> wires_;
  std::array<Impairments, 2> impairments_;
  int failures_ = 0;  // how often the link has gone down
};

}  // namespace ticknet::detail
