#pragma once

#include <ticknet/packet.hpp>
#include <ticknet/scenario.hpp>

#include <map>
#include <string>
#include <string_view>

namespace ticknet::detail {

// Turns a word that stands for a node, an id or a label, into the id.
class NodeNames {
 public:
  NodeNames() = default;
  explicit NodeNames(const Scenario& scenario);

  // False if another node has that label.
  bool add(const std::string& label, NodeId id) { return ids_.emplace(label, id).first->second == id; }

  bool contains(std::string_view label) const { return ids_.contains(label); }

  // Throws ValueError. It does not check that a node with this id exists.
  NodeId parse(std::string_view word, std::string_view what) const;

 private:
  std::map<std::string, NodeId, std::less<>> ids_;
};

// Whether the word can be a label. A label must not look like an id or like the keyword `all`.
bool is_label(std::string_view word);

// In a scenario, 10000 means ONEHOP and 11111 means BROADCAST, as in CNSS, unless the network has a node with that id.
NodeId as_address(NodeId number, std::size_t node_count);

}  // namespace ticknet::detail
