#pragma once

#include <ticknet/packet.hpp>

#include <array>
#include <cassert>
#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

namespace ticknet::detail {

using PacketHandle = int;

// A packet in flight: in a queue, on a link, or on its way from a node to itself.
struct alignas(64) StoredPacket {
  static constexpr int not_checked = -1;
  static constexpr int always_unusual = -2;  // see Link::finish_crossing
  static constexpr int released = -1;

  Packet packet;
  int link = -1;  // -1 if the packet uses no link
  int side = 0;
  int payload_bytes = released;  // the memory that the payload takes
  // The link's failure count when the packet was sent. If it differs on arrival, the packet was lost.
  // A link that sets this gets a call of finish_crossing. Only exact links lose packets in this way.
  int link_failures = not_checked;
};

// Holds the packets in flight, so that queues and events only need a small handle.
class PacketStore {
 public:
  PacketHandle add(const Packet& packet, int link, int side) {
    if (count_ == std::ssize(free_)) grow();
    const PacketHandle handle = free_[count_++];
    assert(!is_live(handle));
    StoredPacket& stored = slot(handle);
    std::construct_at(&stored.packet, packet);  // a free slot has no payload, so it needs no destructor
    stored.link = link;
    stored.side = side;
    stored.link_failures = StoredPacket::not_checked;
    bytes_ += stored.payload_bytes = static_cast<int>(packet.payload().unpadded().size());
    return handle;
  }

  StoredPacket& operator[](PacketHandle handle) const {
    assert(is_live(handle) && "a packet is not used, or released again, after its release");
    return slot(handle);
  }

  void release(PacketHandle handle) {
    StoredPacket& stored = (*this)[handle];
    bytes_ -= stored.payload_bytes;
    free_[--count_] = handle;
    stored.packet.set_payload({});
    stored.payload_bytes = StoredPacket::released;
    assert(bytes_ >= 0 && (count_ > 0 || bytes_ == 0));
  }

  StoredPacket take(PacketHandle handle) {
    StoredPacket stored = (*this)[handle];
    release(handle);
    return stored;
  }

  std::int64_t count() const { return count_; }
  std::int64_t bytes() const { return bytes_; }

  bool is_live(PacketHandle handle) const {
    return handle >= 0 && handle < std::ssize(free_) && slot(handle).payload_bytes != StoredPacket::released;
  }

  template <class Test>
  std::optional<PacketHandle> find_if(Test test) const {
    for (PacketHandle handle = 0; handle < std::ssize(free_); ++handle) {
      if (is_live(handle) && test(slot(handle))) return handle;
    }
    return std::nullopt;
  }

  template <class Visit>
  void for_each(Visit visit) const {
    for (PacketHandle handle = 0; handle < std::ssize(free_); ++handle) {
      if (is_live(handle)) visit(slot(handle));
    }
  }

 private:
  static constexpr unsigned block_size = 256;

  StoredPacket& slot(PacketHandle handle) const { return (*blocks_[handle / block_size])[handle % block_size]; }

  [[gnu::noinline]] void grow() {
    const auto first = static_cast<PacketHandle>(blocks_.size() * block_size);
    blocks_.push_back(std::make_unique<std::array<StoredPacket, block_size>>());
    for (unsigned i = 0; i < block_size; ++i) free_.push_back(first + static_cast<PacketHandle>(i));
  }

  // Blocks never move, so a reference to a packet stays valid when an observer sends another packet.
  std::vector<std::unique_ptr<std::array<StoredPacket, block_size>>> blocks_;
  std::int64_t count_ = 0;
  std::vector<PacketHandle> free_;  // the free handles are those from index count_ on
  std::int64_t bytes_ = 0;
};

}  // namespace ticknet::detail
