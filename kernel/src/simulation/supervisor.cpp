#include "simulation/supervisor.hpp"

#include <ticknet/text.hpp>

#include <cxxabi.h>
#include <boost/core/demangle.hpp>

#include <algorithm>
#include <map>

namespace ticknet::detail {
namespace {

std::string describe_current_exception() {
  const std::type_info* type = abi::__cxa_current_exception_type();
  const std::string name = type == nullptr ? "an exception" : boost::core::demangle(type->name());
  try {
    throw;
  } catch (const std::bad_alloc&) {
    return "it ran out of memory (std::bad_alloc)";
  } catch (const std::exception& exception) {
    return fmt::format("it threw {}: {}", name, exception.what());
  } catch (const std::string& text) {
    return fmt::format("it threw \"{}\"", text);
  } catch (const char* text) {
    return fmt::format("it threw \"{}\"", text == nullptr ? "" : text);
  } catch (...) {
    return fmt::format("it threw a value of type {}", name);
  }
}

// Many copies of a few packets mean a broadcast storm. Otherwise, some link gets more than it can carry.
std::string diagnose_congestion(const World& world) {
  std::vector<std::pair<NodeId, int>> originals;
  std::map<int, std::int64_t> by_link;
  world.packets.for_each([&](const StoredPacket& stored) {
    originals.emplace_back(stored.packet.source(), stored.packet.sequence());
    if (stored.link >= 0) ++by_link[stored.link];
  });
  const std::size_t copies = originals.size();
  std::sort(originals.begin(), originals.end());
  originals.erase(std::unique(originals.begin(), originals.end()), originals.end());

  std::vector<std::pair<int, std::int64_t>> busiest(by_link.begin(), by_link.end());
  std::stable_sort(busiest.begin(), busiest.end(), [](auto a, auto b) { return a.second > b.second; });
  busiest.resize(std::min<std::size_t>(busiest.size(), 3));
  std::vector<std::string> places;
  for (const auto& [index, count] : busiest) {
    const LinkSpec& link = world.scenario.links[index];
    places.push_back(fmt::format("{} ({})", link.label(), count));
  }
  const std::string where = places.empty() ? "" : fmt::format(" Most are on the links {}.", join_words(places));
  if (copies < 4 * originals.size()) {
    return fmt::format(
        "Packets are sent faster than they leave the network: a storm of replies, or an overloaded "
        "link with no limit on its queue.{}",
        where);
  }
  return fmt::format("This looks like a broadcast storm: they are all copies of {} packet(s), flooded round a loop.{}",
                     originals.size(), where);
}

}  // namespace

std::string Supervisor::describe_place() const {
  if (activity_.upcall == nullptr) return fmt::format("at {} ms", world_.now);
  return fmt::format("node {}, {}::{}, at {} ms", activity_.node, activity_.class_name, activity_.upcall, world_.now);
}

void Supervisor::note_failure() {
  if (failure_) return;
  try {
    throw;
  } catch (const Error&) {
    failure_ = std::current_exception();  // from an observer (a full disk, say), so not the algorithm's fault
  } catch (...) {
    failure_ = std::make_exception_ptr(
        with_place(AlgorithmError(fmt::format("{}: {}", describe_place(), describe_current_exception()))));
  }
}

void Supervisor::fail_algorithm(const std::string& reason) {
  fail(AlgorithmError(fmt::format("{}: {}", describe_place(), reason)));
}

void Supervisor::limit_reached(Limits::Member limit, const std::string& diagnosis) {
  fail(LimitError(fmt::format("{}: {}\n  {}", describe_place(), world_.options.limits.exceeded(limit), diagnosis)));
}

void Supervisor::refuse_nesting() {
  limit_reached(&Limits::send_depth,
                "It recurses without end: send(packet) calls forward_packet, which must use send(packet, iface).");
}

void Supervisor::refuse_send(const Packet& packet) {
  const Limits& limits = world_.options.limits;
  const std::size_t size = packet.payload().size() + Packet::header_size;
  if (size > static_cast<std::size_t>(limits.packet_size)) {
    limit_reached(&Limits::packet_size, fmt::format("This one has {}.", size));
  }
  const auto limit =
      world_.packets.bytes() > limits.bytes_in_flight ? &Limits::bytes_in_flight : &Limits::packets_in_flight;
  if (2 * sends_ > world_.packets.count()) {
    limit_reached(limit, fmt::format("This one upcall has sent {} packets: it looks like an endless loop.", sends_));
  }
  limit_reached(limit, diagnose_congestion(world_));
}

void Supervisor::check_timer() {
  if (world_.events.size() - world_.packets.count() < world_.options.limits.timers) return;
  limit_reached(&Limits::timers, "A cancelled one counts until its time comes. Are they set in an endless loop?");
}

}  // namespace ticknet::detail
