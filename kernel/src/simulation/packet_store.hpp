#pragma once

#include <ticknet/packet.hpp>

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace ticknet::detail {

using PacketHandle = int;

// A packet between two upcalls.
struct alignas(64) Transit {
  Packet packet;
  int link = -1;  // none when a node sends to itself
  int side = 0;
  int stored_bytes = 0;
  // If its link can lose it on the way: one more than how often that had gone down when it set out.
  std::uint32_t era = 0;
};

// Holds the packets in flight, so that queues and events pass a small handle around.
class PacketStore {
 public:
  PacketHandle add(const Packet& packet, int link, int side) {
    if (count_ == std::ssize(free_)) grow();
    const PacketHandle handle = free_[count_++];
    Transit& transit = (*this)[handle];
    std::construct_at(&transit.packet, packet);  // a vacant one holds nothing to give back
    transit.link = link;
    transit.side = side;
    transit.era = 0;
    bytes_ += transit.stored_bytes = static_cast<int>(packet.payload().unpadded().size());
    return handle;
  }

  Transit& operator[](PacketHandle handle) { return (*blocks_[handle / block_size])[handle % block_size]; }

  void release(PacketHandle handle) {
    Transit& transit = (*this)[handle];
    bytes_ -= transit.stored_bytes;
    free_[--count_] = handle;
    transit.packet.set_payload({});
  }

  Transit take(PacketHandle handle) {
    Transit transit = (*this)[handle];
    release(handle);
    return transit;
  }

  std::int64_t count() const { return count_; }
  std::int64_t bytes() const { return bytes_; }

  template <class Visit>
  void for_each(Visit visit) const {
    std::vector<bool> vacant(blocks_.size() * block_size);
    for (const PacketHandle handle : std::span(free_).subspan(count_)) vacant[handle] = true;
    for (std::size_t handle = 0; handle < vacant.size(); ++handle) {
      if (!vacant[handle]) visit((*blocks_[handle / block_size])[handle % block_size]);
    }
  }

 private:
  static constexpr unsigned block_size = 256;

  [[gnu::noinline]] void grow() {
    const auto first = static_cast<PacketHandle>(blocks_.size() * block_size);
    blocks_.push_back(std::make_unique<std::array<Transit, block_size>>());
    for (unsigned slot = 0; slot < block_size; ++slot) free_.push_back(first + static_cast<PacketHandle>(slot));
  }

  // Blocks never move, so an observer that is shown a packet can send another.
  std::vector<std::unique_ptr<std::array<Transit, block_size>>> blocks_;
  std::int64_t count_ = 0;
  std::vector<PacketHandle> free_;  // from count_ on
  std::int64_t bytes_ = 0;
};

}  // namespace ticknet::detail
