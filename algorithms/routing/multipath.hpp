#pragma once

#include <ticknet/ticknet.hpp>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <vector>

namespace ticknet::builtin {

/// Spreads packets over every interface that leads to their destination.
///
/// At the start each node floods a probe, which adds up the time per byte of the links it crosses and lists the nodes
/// it passes. A node learns from each probe that has not been through it already, so it knows, for each interface, the
/// best way to the destination that does not lead back through itself.
class Multipath : public ControlAlgorithm {
 public:
  static constexpr Description description{
      .summary = "Picks, for each packet, one of all the interfaces that lead to its destination.",
      .parameters = "pick first|random|faster|slower|hash, closer (only neighbours nearer the destination)"};

  Time initialise(Time /*now*/) override {
    const std::map<std::string, Pick> picks{{"first", Pick::first},
                                            {"random", Pick::random},
                                            {"faster", Pick::faster},
                                            {"slower", Pick::slower},
                                            {"hash", Pick::hash}};
    const auto pick = picks.find(parameters().text("pick", "first"));
    if (pick == picks.end()) parameters().reject("pick", "it is first, random, faster, slower or hash");
    pick_ = pick->second;
    only_closer_ = parameters().has("closer");
    flood(node_id(), {0, {node_id()}});
    return 0;
  }

  void on_receive(Time /*now*/, const Packet& packet, int iface) override {
    PayloadReader in(packet.payload());
    const NodeId origin = in.i32();
    const std::int64_t beyond = in.i64();
    Path path{beyond + std::max<std::int64_t>(1, 8'000'000'000'000 / link(iface).bandwidth()), {}};
    while (!in.at_end()) path.nodes.insert(in.i32());
    if (!path.nodes.insert(node_id()).second) return;

    Destination& destination = destinations_[origin];
    Choice& choice = destination.choices.try_emplace(iface, Choice{path.cost, beyond}).first->second;
    if (path.cost < choice.cost) choice = {path.cost, beyond};
    if (is_worth_telling(path, destination.told)) flood(origin, destination.told.emplace_back(path));
  }

  void forward_packet(Time /*now*/, const Packet& packet, int iface) override {
    send(packet, packet.destination() == node_id() ? LOCAL : choose(packet, iface));
  }

  /// A row for each interface; the metric is nanoseconds per byte.
  void show_routing_table(Time now) override {
    println("\nRouter {} time {}", node_id(), now);
    for (const auto& [id, destination] : destinations_) {
      for (const auto& [iface, choice] : destination.choices) {
        println("d {} i {} m {} lu 0", id, iface, static_cast<double>(choice.cost) / 1000);
      }
    }
  }

 private:
  enum class Pick { first, random, faster, slower, hash };

  // Costs are picoseconds per byte.
  struct Path {
    std::int64_t cost;
    std::set<NodeId> nodes;
  };

  struct Choice {
    std::int64_t cost;
    std::int64_t cost_from_neighbour;
  };

  struct Destination {
    std::map<int, Choice> choices;  // by interface
    std::vector<Path> told;
  };

  /// Passing on every probe would take exponential time. One is of use only if it is the best so far, or the best that
  /// avoids some node: then that node may need it.
  static bool is_worth_telling(const Path& path, const std::vector<Path>& told) {
    std::optional<std::set<NodeId>> on_all_better;
    for (const Path& other : told) {
      if (other.cost > path.cost) continue;
      if (!on_all_better) on_all_better = other.nodes;
      std::erase_if(*on_all_better,
                    [&](NodeId node) { return !other.nodes.contains(node) || path.nodes.contains(node); });
    }
    return !on_all_better || !on_all_better->empty();
  }

  void flood(NodeId origin, const Path& path) {
    PayloadWriter out;
    out.i32(origin).i64(path.cost);
    for (const NodeId node : path.nodes) out.i32(node);
    const Payload probe = out.finish();
    for (int iface = 0; iface < interface_count(); ++iface) {
      if (link(iface).is_up()) send(create_control_packet(node_id(), ONEHOP, probe), iface);
    }
  }

  int choose(const Packet& packet, int came_in_on) {
    const auto destination = destinations_.find(packet.destination());
    if (destination == destinations_.end()) return UNKNOWN;
    std::vector<std::pair<int, Choice>> open;
    for (const auto& [iface, choice] : destination->second.choices) {
      if (link(iface).is_up()) open.emplace_back(iface, choice);
    }
    if (open.empty()) return UNKNOWN;
    const auto best =
        *std::min_element(open.begin(), open.end(), [](auto& a, auto& b) { return a.second.cost < b.second.cost; });
    if (pick_ == Pick::first) return best.first;

    if (only_closer_)
      std::erase_if(open, [&](auto& each) { return each.second.cost_from_neighbour >= best.second.cost; });
    if (open.size() > 1) std::erase_if(open, [&](auto& each) { return each.first == came_in_on; });
    double total = 0;
    for (const auto& [iface, choice] : open) total += weight_of(choice);
    double point = total * (pick_ == Pick::hash ? hash_of(packet) : random().uniform());
    for (const auto& [iface, choice] : open) {
      if ((point -= weight_of(choice)) < 0) return iface;
    }
    return open.back().first;
  }

  double weight_of(const Choice& choice) const {
    if (pick_ == Pick::faster) return 1 / static_cast<double>(choice.cost);
    return pick_ == Pick::slower ? static_cast<double>(choice.cost) : 1;
  }

  /// From 0 to 1, and the same for all of a flow's packets. Each router's differs, or all would choose alike.
  double hash_of(const Packet& packet) const {
    const auto key = [](int value) { return static_cast<std::uint64_t>(value); };
    return Random({key(node_id()), key(packet.source()), key(packet.destination()), key(packet.flow())}).uniform();
  }

  Pick pick_ = Pick::first;
  bool only_closer_ = false;
  std::map<NodeId, Destination> destinations_;
};

}  // namespace ticknet::builtin
