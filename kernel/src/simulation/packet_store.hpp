#pragma once

#include <ticknet/packet.hpp>

#include <array>
#include <cstdint>
#include <memory>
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
    if (free_.empty()) grow();
    const PacketHandle handle = free_.back();
    free_.pop_back();
    Transit& transit = (*this)[handle];
    transit.packet = packet;
    transit.link = link;
    transit.side = side;
    transit.era = 0;
    bytes_ += transit.stored_bytes = static_cast<int>(packet.payload().unpadded().size());
    ++count_;
    return handle;
  }

  Transit& operator[](PacketHandle handle) { return (*blocks_[handle / block_size])[handle % block_size]; }

  void release(PacketHandle handle) {
    Transit& transit = (*this)[handle];
    transit.packet.set_payload({});
    bytes_ -= transit.stored_bytes;
    --count_;
    free_.push_back(handle);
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
    for (const PacketHandle handle : free_) vacant[handle] = true;
    for (std::size_t handle = 0; handle < vacant.size(); ++handle) {
      if (!vacant[handle]) visit((*blocks_[handle / block_size])[handle % block_size]);
    }
  }

 private:
  static constexpr unsigned block_size = 256;

  void grow() {
    const auto first = static_cast<PacketHandle>(blocks_.size() * block_size);
    blocks_.push_back(std::make_unique<std::array<Transit, block_size>>());
    for (int slot = block_size; slot-- > 0;) free_.push_back(first + slot);
  }

  // Blocks never move, so an observer that is shown a packet can send another.
  std::vector<std::unique_ptr<std::array<Transit, block_size>>> blocks_;
  std::int64_t count_ = 0;
  std::vector<PacketHandle> free_;
  std::int64_t bytes_ = 0;
};

}  // namespace ticknet::detail
