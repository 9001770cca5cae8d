#pragma once

#include <podium/core/circuit.hpp>
#include <podium/core/model.hpp>
#include <vector>

namespace podium::detail {

/// A circuit in the shape that the paper's algorithms assume: smooth, reduced and binary.
///
/// There is one exception. An AND of literals has a single model, so it stays wide and acts as a leaf,
/// called a cube. That spares most of the nodes, as compilers put many literals on each branch.
struct NormalForm {
  Circuit circuit;
  /// For each node of the source, the node that computes it over the variables it mentions, or `no_node`.
  std::vector<NodeId> image;
  /// For each node, the node of the source that it is a part of. `no_node` for what smoothing added.
  std::vector<NodeId> origin;
};

/// The normal form of `source` under `assumptions`.
///
/// With a non-empty `keep`, nodes not marked in it count as false; a kept AND has only kept children.
[[nodiscard]] NormalForm normalize(const Circuit& source, const Assumptions& assumptions,
                                   const std::vector<bool>& keep = {});

/// Whether a node of a normal form is a literal or an AND of literals.
[[nodiscard]] inline bool is_cube(const Circuit& circuit, NodeId node) {
  if (circuit.kind(node) != NodeKind::And) {
    return circuit.kind(node) == NodeKind::Literal;
  }
  const auto children = circuit.children(node);
  return circuit.kind(children[0]) == NodeKind::Literal && circuit.kind(children[1]) == NodeKind::Literal;
}

/// Calls `visit` with each literal of a cube.
template <class Visit>
void for_each_literal(const Circuit& circuit, NodeId cube, Visit visit) {
  if (circuit.kind(cube) == NodeKind::Literal) {
    visit(circuit.literal(cube));
  }
  for (const NodeId child : circuit.children(cube)) {
    visit(circuit.literal(child));
  }
}

}  // namespace podium::detail
