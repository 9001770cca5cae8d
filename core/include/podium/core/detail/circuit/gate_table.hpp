#pragma once

#include <array>
#include <podium/core/builder.hpp>
#include <podium/core/detail/support/hash_index.hpp>
#include <span>
#include <vector>

namespace podium::detail {

/// Adds gates to a builder, and reuses an earlier gate of the same kind with the same set of children.
class GateTable {
 public:
  /// `children` is not empty. A new gate has them in this order. Every call passes the same builder.
  NodeId share(CircuitBuilder& builder, NodeKind kind, std::span<const NodeId> children);
  /// The same for any children, unless `fold_constants` makes the gate needless.
  NodeId share_folded(CircuitBuilder& builder, NodeKind kind, std::vector<NodeId>& children);

 private:
  [[nodiscard]] bool same_set(std::span<const NodeId> left, std::span<const NodeId> right);

  HashIndex index_;
  std::array<std::vector<NodeId>, 2> sorted_;
};

}  // namespace podium::detail
