#pragma once

#include <ticknet/packet.hpp>

#include <cstdint>
#include <vector>

namespace ticknet::detail {

using PacketHandle = int;

// A packet between two upcalls.
struct Transit {
  Packet packet;
  int link = -1;  // none when a node sends to itself
  int side = 0;
  int stored_bytes = 0;
  std::uint32_t outages = 0;  // how often its link had gone down when it set out
};

// Holds the packets in flight, so that queues and events pass a small handle around.
class PacketStore {
 public:
  PacketHandle add(const Packet& packet, int link, int side) {
    const auto stored = static_cast<int>(packet.payload().unpadded().size());
    bytes_ += stored;
    if (free_.empty()) {
      slots_.push_back({packet, link, side, stored});
      return static_cast<PacketHandle>(slots_.size() - 1);
    }
    const PacketHandle handle = free_.back();
    free_.pop_back();
    slots_[handle] = {packet, link, side, stored};
    return handle;
  }

  // The reference lasts until the next add.
  Transit& operator[](PacketHandle handle) { return slots_[handle]; }

  Transit take(PacketHandle handle) {
    bytes_ -= slots_[handle].stored_bytes;
    free_.push_back(handle);
    return std::move(slots_[handle]);
  }

  std::int64_t count() const { return std::ssize(slots_) - std::ssize(free_); }
  std::int64_t bytes() const { return bytes_; }

  template <class Visit>
  void for_each(Visit visit) const {
    std::vector<bool> vacant(slots_.size());
    for (const PacketHandle handle : free_) vacant[handle] = true;
    for (std::size_t handle = 0; handle < slots_.size(); ++handle) {
      if (!vacant[handle]) visit(slots_[handle]);
    }
  }

 private:
  std::vector<Transit> slots_;
  std::vector<PacketHandle> free_;
  std::int64_t bytes_ = 0;
};

}  // namespace ticknet::detail
