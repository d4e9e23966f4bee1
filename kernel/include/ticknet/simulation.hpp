#pragma once

#include <ticknet/counters.hpp>
#include <ticknet/errors.hpp>
#include <ticknet/limits.hpp>
#include <ticknet/observer.hpp>
#include <ticknet/registry.hpp>
#include <ticknet/scenario.hpp>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string_view>

namespace ticknet {

namespace detail {
class Kernel;
}

struct SimulationOptions {
  std::uint64_t seed = 0;
  Limits limits{};
};

/// The algorithm that is running. It is plain data, so that a signal handler can read it.
struct Activity {
  NodeId node = 0;
  const char* class_name = "";
  /// Null between upcalls.
  const char* upcall = nullptr;
};

/// A control algorithm's send(packet, iface).
struct Forwarded {
  Packet packet;
  int iface;
};

/// What read_stream gives a node in a run with this seed.
std::string stream_bytes(std::uint64_t seed, NodeId node, std::int64_t offset, std::int64_t count);

/// One run of a scenario. Simulations share nothing, so a process can have any number, each used by one thread at a
/// time. The calls that advance it throw AlgorithmError, LimitError or InputError, and it is over once one has.
class Simulation {
 public:
  /// Throws InputError if the scenario is invalid or names a class that the registry lacks.
  Simulation(Scenario scenario, Registry registry, const SimulationOptions& options = {});
  Simulation(Simulation&& other) noexcept;
  Simulation& operator=(Simulation&& other) noexcept;
  ~Simulation();

  /// Observers are told in the order they were added, and must last until the run ends.
  void observe(Observer& observer);
  void observe_packets(PacketObserver& observer);

  /// Calls back for each packet event at a node, or on a link, which is an index into the scenario's links.
  /// Add observers and callbacks between ticks, not from inside one.
  using PacketCallback = std::function<void(const PacketEvent&)>;
  void on_node(NodeId node, PacketCallback callback);
  void on_link(int link, PacketCallback callback);

  /// Sends a data packet as the application of `from` would: at that time, or as soon as can be if that has passed.
  void send(NodeId from, NodeId to, Payload payload, Time at = {});

  /// Runs the next tick that has work; the first one initialises the nodes. False if there is none before `stop`.
  bool step();
  /// Runs every tick up to and including `time`, or `stop` if that is earlier.
  void run_until(Time time);
  /// Runs to the end, and tells the observers that it has.
  RunEnd run();

  /// The tick that is running, or that ran last.
  Time now() const;
  /// No later than the next tick that has work; nothing if there is none.
  std::optional<Time> next_time() const;
  const Scenario& scenario() const;
  const SimulationOptions& options() const;
  const NodeCounters& node_counters(NodeId node) const;
  /// `link` is an index into the scenario's links, and `side` is the sending one.
  const LinkCounters& link_counters(int link, int side) const;
  bool link_is_up(int link) const;
  /// Up to `time`, which is not before now() and not after the next tick that has work.
  LinkLoad link_load(int link, int side, Time time) const;
  QueueIntegral node_queue(NodeId node, Time time) const;
  /// `flow` is an index into the scenario's flows.
  const FlowCounters& flow_counters(int flow) const;
  const MessageCounters& message_counters() const;
  /// On links, in queues, and on their way from a node to itself.
  std::int64_t packets_in_flight() const;

  /// What the run has shown to be suspect so far, such as a misspelt parameter.
  Diagnostics warnings() const;

  /// A packet with that node's next sequence number.
  Packet create_data_packet(NodeId from, NodeId to, Payload payload = {});
  /// Gives a node's forward_packet this packet, and returns what it sends instead of sending it. Observers see none of
  /// it, but the algorithm may remember it; to leave no mark, do it in a forked copy of the process.
  std::vector<Forwarded> try_forwarding(Time now, NodeId node, const Packet& packet, int iface);

  enum class Arrival { expired, delivered, forwarded };
  /// What the node would do with this packet if it arrived. If the answer is `forwarded`, the packet's TTL is lowered.
  /// The run does not change.
  Arrival try_arrival(NodeId node, Packet& packet) const;

  enum class Departure { dropped, looped_back, sent_to_link };
  /// What a legal send(packet, iface) at the node would lead to. A link that is down or absent then loses a packet
  /// that is `sent_to_link`. The run does not change.
  Departure try_departure(NodeId node, const Packet& packet, int iface) const;

  const Activity& activity() const;
  /// Prints text on behalf of the running algorithm; this is how a program routes printf into the run.
  void print(std::string_view text);
  /// Destroys the algorithms now, while the caller can still watch activity(). No observer hears of it.
  void destroy_algorithms();

 private:
  class Callbacks;
  Callbacks& callbacks();

  std::unique_ptr<Callbacks> callbacks_;
  std::unique_ptr<detail::Kernel> kernel_;
};

}  // namespace ticknet
