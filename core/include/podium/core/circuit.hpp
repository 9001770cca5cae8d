#pragma once

#include <cstdint>
#include <limits>
#include <memory>
#include <podium/core/literal.hpp>
#include <podium/core/variables.hpp>
#include <span>

// Declared here so that only code which runs graph algorithms pays for Boost's headers; see graph.hpp.
namespace boost {
struct directedS;
struct no_property;
template <typename, typename, typename, typename, typename, typename>
class compressed_sparse_row_graph;
}  // namespace boost

namespace podium {

namespace detail {
struct NodeArrays;
}

using NodeId = std::uint32_t;
inline constexpr NodeId no_node = std::numeric_limits<NodeId>::max();

enum class NodeKind : std::uint8_t { False, True, Literal, And, Or };

/// Edges run from a gate to its children, in order. Include `graph.hpp` to use it.
using Graph = boost::compressed_sparse_row_graph<boost::directedS, boost::no_property, boost::no_property,
                                                 boost::no_property, NodeId, std::uint32_t>;

/// A Boolean circuit in negation normal form, stored as a Boost.Graph DAG.
///
/// Children have smaller ids than their parents, so a loop over the ids is a bottom-up sweep. A variable
/// that no node mentions is free and still part of every model. A circuit is immutable: copies share
/// their storage, and any number of threads may read one at once. `CircuitBuilder` makes them.
class Circuit {
 public:
  /// For a circuit from a stored file, the first call copies the edges.
  [[nodiscard]] const Graph& graph() const;
  [[nodiscard]] const Variables& variables() const { return variables_; }
  [[nodiscard]] Variable variable_count() const { return variables_.count(); }
  [[nodiscard]] NodeId node_count() const { return static_cast<NodeId>(kinds_.size()); }
  [[nodiscard]] std::size_t edge_count() const { return targets_.size(); }
  [[nodiscard]] NodeId root() const { return root_; }

  [[nodiscard]] NodeKind kind(NodeId node) const { return kinds_[node]; }
  [[nodiscard]] bool is_gate(NodeId node) const { return kinds_[node] >= NodeKind::And; }
  [[nodiscard]] bool is_constant(NodeId node) const { return kinds_[node] <= NodeKind::True; }
  /// Only meaningful for a node of kind `Literal`.
  [[nodiscard]] Literal literal(NodeId node) const { return literals_[node]; }
  /// Empty exactly for literals and constants.
  [[nodiscard]] std::span<const NodeId> children(NodeId node) const {
    return targets_.subspan(offsets_[node], offsets_[node + 1] - offsets_[node]);
  }

  /// Whether the root depends on `node`. Queries and checks ignore the other nodes.
  [[nodiscard]] bool is_reachable(NodeId node) const { return last_parents_[node] != 0; }
  /// The last reachable gate that reads `node`, after which a sweep may forget it. `no_node` for the root.
  [[nodiscard]] NodeId last_parent(NodeId node) const { return last_parents_[node]; }
  /// Whether any literal lies at or below `node`.
  [[nodiscard]] bool mentions_variables(NodeId node) const { return mentions_[node] != 0; }

  /// The same nodes over other variables, which must include every variable that a node mentions.
  [[nodiscard]] Circuit with_variables(Variables variables) const;
  /// Whether both are copies of one circuit, perhaps over other variables.
  [[nodiscard]] bool shares_nodes_with(const Circuit& other) const { return storage_ == other.storage_; }

 private:
  friend class CircuitBuilder;
  friend struct detail::NodeArrays;
  struct Storage;

  Circuit(std::shared_ptr<const Storage> storage, Variables variables, NodeId root);

  std::shared_ptr<const Storage> storage_;
  Variables variables_;
  NodeId root_;

  // Views into the storage, so that the accessors inline without Boost's headers.
  std::span<const std::uint32_t> offsets_;
  std::span<const NodeId> targets_;
  std::span<const NodeKind> kinds_;
  std::span<const Literal> literals_;
  std::span<const NodeId> last_parents_;
  std::span<const std::uint8_t> mentions_;
};

}  // namespace podium
