#include <algorithm>
#include <podium/core/detail/circuit/gate_table.hpp>
#include <podium/core/detail/circuit/rewrite.hpp>
#include <podium/core/detail/support/hash.hpp>

namespace podium::detail {

NodeId GateTable::share(CircuitBuilder& builder, NodeKind kind, std::span<const NodeId> children) {
  auto hash = static_cast<std::uint64_t>(kind);
  for (const NodeId child : children) {
    hash += mix(0, child);
  }
  const auto is_same = [&](NodeId gate) {
    return builder.kind(gate) == kind && same_set(builder.children(gate), children);
  };
  if (const auto known = index_.find(hash, is_same)) {
    return *known;
  }
  const NodeId gate = builder.add_gate(kind, children);
  index_.insert(hash, gate);
  return gate;
}

NodeId GateTable::share_folded(CircuitBuilder& builder, NodeKind kind, std::vector<NodeId>& children) {
  const NodeId folded = fold_constants(builder, kind, children);
  return folded != no_node ? folded : share(builder, kind, children);
}

bool GateTable::same_set(std::span<const NodeId> left, std::span<const NodeId> right) {
  if (std::ranges::equal(left, right)) {
    return true;
  }
  sorted_[0].assign(left.begin(), left.end());
  sorted_[1].assign(right.begin(), right.end());
  std::ranges::sort(sorted_[0]);
  std::ranges::sort(sorted_[1]);
  return sorted_[0] == sorted_[1];
}

}  // namespace podium::detail
