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

  // Throws ValueError. Whether a node with that id exists is not its concern.
  NodeId parse(std::string_view word, std::string_view what) const;

 private:
  std::map<std::string, NodeId, std::less<>> ids_;
};

// Whether a word can be a label: it cannot be mistaken for an id or for a keyword.
bool is_label(std::string_view word);

// CNSS's numbers for ONEHOP and BROADCAST mean those, unless the network is so large that they are nodes.
NodeId as_address(NodeId number, std::size_t node_count);

}  // namespace ticknet::detail
