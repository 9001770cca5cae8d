#include <algorithm>
#include <podium/core/detail/gate_table.hpp>
#include <podium/core/detail/hash.hpp>
#include <utility>

namespace podium::detail {

NodeId GateTable::share(CircuitBuilder& builder, NodeKind kind, std::span<const NodeId> children) {
  auto sum = static_cast<std::uint64_t>(kind);
  for (const NodeId child : children) {
    sum += mix(0, child);
  }
  const auto hash = static_cast<std::uint32_t>(sum);
  const std::size_t mask = slots_.size() - 1;
  std::size_t place = hash & mask;
  for (; slots_[place].node != no_node; place = (place + 1) & mask) {
    const Slot& slot = slots_[place];
    if (slot.hash == hash && builder.kind(slot.node) == kind && same_set(builder.children(slot.node), children)) {
      return slot.node;
    }
  }
  const NodeId node = builder.add_gate(kind, children);
  slots_[place] = {hash, node};
  if (2 * ++used_ > slots_.size()) {
    grow();
  }
  return node;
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

void GateTable::grow() {
  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
  const std::size_t mask = slots_.size() - 1;
  for (const Slot& slot : old) {
    if (slot.node != no_node) {
      std::size_t place = slot.hash & mask;
      while (slots_[place].node != no_node) {
        place = (place + 1) & mask;
      }
      slots_[place] = slot;
    }
  }
}

}  // namespace podium::detail
