// A scenario as a plain value: read from a file (scenario_reader.hpp), or filled in by a program.
// Each part remembers its `line` in the file, or 0.
#pragma once

#include <ticknet/errors.hpp>
#include <ticknet/limits.hpp>
#include <ticknet/packet.hpp>
#include <ticknet/time.hpp>

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

namespace ticknet {

struct NodeSpec {
  NodeId id = 0;
  int interfaces = 0;
  std::string control = "EndSystemControl";
  std::string application = "EmptyApp";
  std::vector<std::string> arguments{};
  /// What a `name` line calls it.
  std::string label{};
  int line = 0;
};

/// One end of a link.
struct Port {
  NodeId node = 0;
  int iface = 0;

  friend auto operator<=>(const Port&, const Port&) = default;
};

/// "3.1"
std::string to_string(Port port);

struct LinkSpec {
  Port a;
  Port b;
  /// Bits per second.
  std::int64_t rate = 1'000'000;
  Time latency{};
  double loss = 0;
  double jitter = 0;
  bool up = true;
  int line = 0;

  /// Side 0 is `a`, side 1 is `b`.
  Port end(int side) const { return side == 0 ? a : b; }
};

struct Traceroute {
  NodeId from = 0;
  NodeId to = 0;
};

struct LinkSwitch {
  Port a;
  Port b;
  bool up = true;
};

struct Dump {
  enum class Kind { routes, control_state, application_state, packet_stats };

  Kind kind = Kind::routes;
  /// Without one, every node.
  std::optional<NodeId> node{};
};

struct EventSpec {
  Time time;
  std::variant<Traceroute, LinkSwitch, Dump> action;
  int line = 0;
};

/// What a path's links are summed by. `bandwidth` is DistanceVector's cost: 100 Mbps over the rate, at least 1.
enum class Cost { bandwidth, latency, hops };

/// Where packets go if they are sent now.
struct RouteClaim {
  enum class Kind { reachable, unreachable, loop_free, shortest_paths };

  Kind kind = Kind::reachable;
  /// From and to. Without them, every two nodes.
  std::optional<std::pair<NodeId, NodeId>> pair{};
  Cost cost = Cost::bandwidth;
};

/// A bound on how far a counter has moved.
struct CountClaim {
  enum class Counter { sent, received, dropped, forwarded };
  enum class Relation { at_most, at_least, exactly };

  Counter counter = Counter::sent;
  /// Without one, the sum over all nodes.
  std::optional<NodeId> node{};
  Relation relation = Relation::at_most;
  std::int64_t bound = 0;
  /// Only what happens after this time counts.
  std::optional<Time> since{};
};

/// Node `to` has delivered exactly the first `bytes` of the stream of node `from`.
struct TransferClaim {
  NodeId from = 0;
  NodeId to = 0;
  std::int64_t bytes = 0;
};

/// An `expect` line. The kernel only reads it; the ticknet command is what judges it.
struct Expectation {
  Time time;
  std::variant<RouteClaim, CountClaim, TransferClaim> claim;
  int line = 0;
};

struct Parameter {
  std::string value;
  int line = 0;
  /// It came from --set.
  bool overridden = false;
  /// The reader has a use for it, whatever the algorithms do.
  bool used = false;
};

struct Scenario {
  static constexpr Time default_stop = 600s;

  /// In file order. Their ids must be 0 to N-1.
  std::vector<NodeSpec> nodes;
  std::vector<LinkSpec> links;
  std::vector<EventSpec> events;
  std::vector<Expectation> expectations;
  /// What algorithms see through parameters().
  std::map<std::string, Parameter, std::less<>> parameters;

  /// The last tick to run.
  std::optional<Time> stop;
  bool trace = false;
  bool trace_forwarding = false;
  /// How many packets may wait for a classic link.
  std::optional<std::int64_t> max_queue;

  /// The file's path as typed, and its text, for messages.
  std::string path;
  std::shared_ptr<const std::string> text;

  /// The last tick that can run, with or without a `stop`.
  Time last_tick() const { return stop.value_or(default_stop); }

  /// The length of a tick.
  Time tick() const { return 1ms; }

  /// An error that points at a line of this scenario and shows it.
  InputError error_at(int line, std::string message, std::string hint = {}) const;

  /// Fills in each diagnostic's file and excerpt, and sorts them by line.
  void locate(Diagnostics& diagnostics) const;
};

/// Everything that is wrong with a scenario, or looks unintended. The classes it names are the Registry's to check.
/// Throws LimitError if it is too large.
Diagnostics validate(const Scenario& scenario, const Limits& limits = {});

}  // namespace ticknet
