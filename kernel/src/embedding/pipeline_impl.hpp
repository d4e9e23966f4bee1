#pragma once

#include <ticknet/algorithm.hpp>
#include <ticknet/pipeline.hpp>

#include <map>

namespace ticknet::detail {

// Runs a pipeline as a scenario with one node. All elements run inside that node's control algorithm. Each
// Element::passage becomes a link from the node to itself. A packet that is sent from outside names its element in its
// destination address: the element's index plus 1.
class PipelineImpl {
 public:
  explicit PipelineImpl(const SimulationOptions& options) : options_(options) {}

  Element& adopt(std::unique_ptr<Element> element);
  void connect(Element& from, Element& to);
  NodeId address_of(const Element& element) const;

  // The first call builds the scenario. The pipeline cannot be changed after that.
  Simulation& simulation();
  LinkCounters counters(const Element& element) const;

  void emit(Element& from, const Packet& packet, std::size_t first_output, std::size_t count);
  void after(Time delay, std::function<void(Time)> action);

 private:
  class Node;

  void enter(Element& element, const Packet& packet);
  void require_building() const;
  Node& running_node() const;

  SimulationOptions options_;
  std::vector<std::unique_ptr<Element>> elements_;
  std::vector<Element*> behind_link_;
  std::map<int, std::function<void(Time)>> actions_;  // by timer id
  unsigned timers_started_ = 0;
  int depth_ = 0;
  Node* node_ = nullptr;
  std::optional<Simulation> simulation_;
};

}  // namespace ticknet::detail
