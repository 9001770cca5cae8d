#pragma once

#include <array>
#include <initializer_list>
#include <podium/core/circuit.hpp>
#include <span>
#include <vector>

namespace podium {

/// Assembles a circuit from the leaves up. Ids count from 0 in the order of creation.
class CircuitBuilder {
 public:
  explicit CircuitBuilder(Variables variables);

  void reserve(std::size_t nodes, std::size_t edges);
  [[nodiscard]] NodeId node_count() const { return static_cast<NodeId>(kinds_.size()); }
  [[nodiscard]] std::size_t edge_count() const { return targets_.size(); }
  [[nodiscard]] NodeKind kind(NodeId node) const { return kinds_[node]; }
  /// Valid until the next node is added.
  [[nodiscard]] std::span<const NodeId> children(NodeId node) const {
    return std::span(targets_).subspan(offsets_[node], offsets_[node + 1] - offsets_[node]);
  }

  /// The one shared node for a constant or a literal, created on first use.
  NodeId constant(bool value);
  NodeId literal(Literal literal) {
    const bool known = literal.index() < literal_nodes_.size() && literal_nodes_[literal.index()] != no_node;
    return known ? literal_nodes_[literal.index()] : add_literal(literal);
  }

  /// A new leaf, even if the literal has one already.
  NodeId add_literal(Literal literal);
  /// A new `And` or `Or` gate. Without children it is a new constant: true for `And`, false for `Or`.
  NodeId add_gate(NodeKind kind, std::span<const NodeId> children);
  NodeId add_and(std::initializer_list<NodeId> children) { return add_gate(NodeKind::And, children); }
  NodeId add_or(std::initializer_list<NodeId> children) { return add_gate(NodeKind::Or, children); }

  /// Hands the nodes over without copying them. Nodes that `root` does not reach stay in the circuit.
  [[nodiscard]] Circuit build(NodeId root) &&;

 private:
  NodeId add_node(NodeKind kind, Literal literal, bool mentions_variables);

  Variables variables_;
  std::vector<std::uint32_t> offsets_{0};
  std::vector<NodeId> targets_;
  std::vector<NodeKind> kinds_;
  std::vector<Literal> literals_;
  std::vector<std::uint8_t> mentions_;
  std::vector<NodeId> literal_nodes_;
  std::array<NodeId, 2> constant_nodes_{no_node, no_node};
};

}  // namespace podium
