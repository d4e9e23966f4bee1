#include "analysis/expectations/probe.hpp"

#include "support/process.hpp"

#include <ticknet/text.hpp>

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <map>
#include <set>

namespace ticknet {
namespace {

constexpr unsigned patience_seconds = 10;
constexpr int most_nodes = 2000;  // every pair is tried

// Follows every copy of one packet, in the order they would arrive.
class Pursuit {
 public:
  Pursuit(Simulation& simulation, const Topology& topology, Time now, NodeId from, NodeId to)
      : simulation_(simulation), topology_(topology), now_(now), journey_{from, to} {}

  Journey follow() && {
    const Packet packet = simulation_.create_data_packet(journey_.from, journey_.to, "probe");
    forward({packet, {journey_.from, LOCAL}, {}, {}}, Time());
    while (!travelling_.empty()) {
      auto next = travelling_.extract(travelling_.begin());
      Copy& copy = next.mapped();
      const NodeId destination = copy.packet.destination();
      if (copy.packet.ttl() <= 1) {
        end(copy.path, false);
      } else if (destination == copy.at.node || destination == ONEHOP) {
        end(copy.path, copy.at.node == journey_.to);
      } else {
        copy.packet.set_ttl(copy.packet.ttl() - 1);
        forward(copy, next.key());
      }
    }
    return std::move(journey_);
  }

 private:
  struct Copy {
    Packet packet;
    Port at;
    std::vector<int> path;
    std::vector<NodeId> visited;
  };

  void end(const std::vector<int>& path, bool arrived) {
    if (journey_.arrived || (!arrived && path.size() <= journey_.path.size())) return;
    journey_.arrived = arrived;
    journey_.path = path;
  }

  void forward(const Copy& copy, Time elapsed) {
    const NodeId node = copy.at.node;
    std::vector<Forwarded> sends = simulation_.try_forwarding(now_, node, copy.packet, copy.at.iface);
    std::erase_if(sends, [&](const Forwarded& send) {
      return send.packet.type() != PacketType::DATA || send.packet.payload() != copy.packet.payload() ||
             send.iface == UNKNOWN || send.iface >= std::ssize(topology_.edges(node));
    });
    if (sends.empty()) end(copy.path, false);
    flooded_ = flooded_ || sends.size() > 1;
    for (const Forwarded& send : sends) {
      if (send.packet.destination() == node) {
        end(copy.path, node == journey_.to);
        continue;
      }
      Copy onward{send.packet, {}, copy.path, copy.visited};
      onward.path.push_back(send.iface);
      onward.visited.push_back(node);
      const Topology::Edge* edge = topology_.usable_edge(node, send.iface);
      if (edge == nullptr) {
        end(onward.path, false);
        continue;
      }
      if (journey_.loop.empty() && std::count(copy.visited.begin(), copy.visited.end(), node) > 0) {
        journey_.loop = copy.path;
      }
      // Flooded copies multiply, and a second one over the same link would show nothing new.
      const bool repeated = !crossed_.emplace(edge->link, edge->side).second;
      if ((repeated && flooded_) || onward.path.size() > longest_path) {
        end(copy.path, false);
        continue;
      }
      onward.at = edge->peer;
      travelling_.emplace(elapsed + std::max(topology_.link(*edge).latency, simulation_.scenario().tick()),
                          std::move(onward));
    }
  }

  static constexpr std::size_t longest_path = 255;  // for an algorithm that raises the TTL

  Simulation& simulation_;
  const Topology& topology_;
  Time now_;
  Journey journey_;
  std::multimap<Time, Copy> travelling_;
  std::set<std::pair<int, int>> crossed_;
  bool flooded_ = false;
};

std::string pursue_all(Simulation& simulation, const Topology& topology, const RouteClaim& claim, Time now) {
  Answer answer;
  try {
    for (const auto& [from, to] : pairs_of(claim, topology.node_count())) {
      alarm(patience_seconds);
      answer.journeys.push_back(Pursuit(simulation, topology, now, from, to).follow());
    }
  } catch (const Error& error) {
    answer = {error.what()};
  }
  return encode({answer});
}

}  // namespace

Answer probe_routes(Simulation& simulation, const Topology& topology, const RouteClaim& claim, Time now,
                    Console& console) {
  if (!claim.pair && topology.node_count() > most_nodes) {
    throw LimitError(fmt::format("an expectation about all pairs takes at most {} nodes; name the pairs", most_nodes));
  }
  console.flush();
  const ProcessResult copy = run_forked([&] { return pursue_all(simulation, topology, claim, now); });
  if (copy.exit_code == 0 && !copy.channel.empty()) return decode_answers(copy.channel).at(0);
  if (copy.exit_code == 128 + SIGALRM) {
    return {fmt::format("forward_packet did not return within {} s; look for an endless loop", patience_seconds)};
  }
  // The copy's crash guard has said what happened.
  const std::size_t message = copy.err.rfind("ticknet: ");
  if (message == std::string::npos) return {"forward_packet ended the process"};
  const std::size_t start = copy.err.find(": ", copy.err.find(' ', message)) + 2;
  return {printable(copy.err.substr(start, copy.err.find_last_not_of('\n') + 1 - start))};
}

}  // namespace ticknet
