#pragma once

#include <ticknet/scenario.hpp>

#include <string>
#include <vector>

namespace ticknet {

/// The name to show for each node of a valid scenario: its label, or its id if it has no label.
class NodeLabels {
 public:
  explicit NodeLabels(const Scenario& scenario) : labels_(scenario.nodes.size()) {
    for (const NodeSpec& node : scenario.nodes) {
      labels_[node.id] = node.label.empty() ? std::to_string(node.id) : node.label;
    }
  }

  const std::string& operator[](NodeId node) const { return labels_.at(node); }

 private:
  std::vector<std::string> labels_;
};

}  // namespace ticknet
