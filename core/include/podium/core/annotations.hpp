#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <podium/core/circuit.hpp>
#include <string>
#include <vector>

namespace podium {

namespace detail {
struct ReusableLists;
}

enum class ListContent : std::uint8_t { Values, Solutions };

struct ListEntry {
  std::string value;
  /// The solution over the variables below the node, in order. Empty in a list of values.
  std::vector<Literal> literals = {};

  friend bool operator==(const ListEntry&, const ListEntry&) = default;
};

/// Each node's top-k values or solutions, as in the paper's Figure 1.
///
/// A node's list is over the variables that it mentions; the root's is over all variables. Entries become
/// text only when asked for, since a large circuit has millions that nobody looks at.
struct NodeLists {
  ListContent content = ListContent::Values;
  std::size_t k = 0;
  /// Best first. Empty for constants and unreachable nodes.
  std::function<std::vector<ListEntry>(NodeId)> entries;
  /// What lets the top-k transformation skip the computation of these lists.
  std::shared_ptr<const detail::ReusableLists> reusable = {};
};

/// What the top-k transformation records about the nodes that it makes, as in the paper's Figure 2a.
struct Provenance {
  /// The node of the input that each node is a copy of, or `no_node`.
  std::vector<NodeId> origins;
  /// The one value that all of a node's models have. Empty if they have several.
  std::function<std::string(NodeId)> value;
};

/// Side tables indexed by the nodes of one circuit.
struct Annotations {
  std::optional<NodeLists> lists = {};
  std::optional<Provenance> provenance = {};
};

struct AnnotatedCircuit {
  Circuit circuit;
  Annotations annotations = {};
};

}  // namespace podium
