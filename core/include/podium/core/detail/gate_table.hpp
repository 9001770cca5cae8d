#pragma once

#include <array>
#include <podium/core/builder.hpp>
#include <span>
#include <vector>

namespace podium::detail {

/// Adds gates to a builder, and reuses an earlier gate of the same kind with the same set of children.
class GateTable {
 public:
  /// `children` is not empty. A new gate has them in this order. Every call passes the same
  /// builder.
  NodeId share(CircuitBuilder& builder, NodeKind kind, std::span<const NodeId> children);

 private:
  struct Slot {
    std::uint32_t hash = 0;
    NodeId node = no_node;
  };

  [[nodiscard]] bool same_set(std::span<const NodeId> left, std::span<const NodeId> right);
  void grow();

  std::vector<Slot> slots_ = std::vector<Slot>(64);
  std::size_t used_ = 0;
  std::array<std::vector<NodeId>, 2> sorted_;
};

}  // namespace podium::detail
