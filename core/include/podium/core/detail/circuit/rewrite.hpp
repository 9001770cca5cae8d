#pragma once

#include <podium/core/builder.hpp>
#include <podium/core/circuit.hpp>
#include <span>
#include <utility>
#include <vector>

namespace podium::detail {

/// A circuit made from another, with the new node that stands for each old one (or `no_node`).
struct Rewritten {
  Circuit circuit;
  std::vector<NodeId> image;
};

/// Sweeps the reachable nodes bottom-up. `rebuild(node, children)` gets the images of a node's children,
/// which it may modify, and returns the node's own image. Returns all images.
template <class Rebuild>
[[nodiscard]] std::vector<NodeId> map_nodes(const Circuit& circuit, Rebuild rebuild) {
  std::vector<NodeId> image(circuit.node_count(), no_node);
  std::vector<NodeId> children;
  for (NodeId node = 0; node < circuit.node_count(); ++node) {
    if (circuit.is_reachable(node)) {
      children.clear();
      for (const NodeId child : circuit.children(node)) {
        children.push_back(image[child]);
      }
      image[node] = rebuild(node, children);
    }
  }
  return image;
}

/// Builds the circuit whose root is the image of the root of `source`.
[[nodiscard]] Rewritten finish(CircuitBuilder&& builder, const Circuit& source, std::vector<NodeId> image);

/// Adds a node of the same kind or literal as `node`, with the given children.
NodeId copy_node(CircuitBuilder& builder, const Circuit& circuit, NodeId node, std::span<const NodeId> children);

/// Removes the constants among a gate's children. Returns the node that makes the gate needless, which
/// is a constant or its only child, or `no_node` if two or more children remain.
[[nodiscard]] NodeId fold_constants(CircuitBuilder& builder, NodeKind kind, std::vector<NodeId>& children);

/// Adds a gate unless `fold_constants` makes it needless.
NodeId add_folded(CircuitBuilder& builder, NodeKind kind, std::vector<NodeId>& children);

/// Adds a balanced tree of binary gates over one or more `children`, which it overwrites.
NodeId add_balanced(CircuitBuilder& builder, NodeKind kind, std::vector<NodeId>& children);

/// Drops the unreachable nodes, if any, and keeps the order of the others.
[[nodiscard]] Rewritten drop_unreachable(const Circuit& circuit);
[[nodiscard]] Rewritten drop_unreachable(Rewritten rewritten);

/// Removes inner constants and unreachable nodes, and shunts gates that are left with one child.
[[nodiscard]] Rewritten reduced(const Circuit& circuit);

/// Merges each gate that has one parent, of its own kind, into that parent.
[[nodiscard]] Rewritten flattened(const Circuit& circuit);

/// The map that applies `first`, then `second`.
[[nodiscard]] std::vector<NodeId> compose(std::vector<NodeId> first, const std::vector<NodeId>& second);

}  // namespace podium::detail
