// The check of decomposability, which every load of a circuit pays for.

#include <algorithm>
#include <podium/core/check.hpp>
#include <podium/core/detail/circuit/nodes.hpp>
#include <span>
#include <utility>

#include "../circuit/variable_sets.hpp"

namespace podium {
namespace {

/// The variables below each gate as a plain row of bits, which a gate gives back after its last parent.
///
/// For few variables that is hardly more memory than `VariableSets` takes, and a union has no branch in it.
class VariableRows {
 public:
  static constexpr Variable most_variables = 2048;

  explicit VariableRows(const Circuit& circuit)
      : circuit_(circuit), width_(circuit.variable_count() / 64 + 1), rows_(circuit.node_count(), no_row) {}

  /// Call it for each reachable gate in order. Returns whether two of its children share a variable.
  bool visit(NodeId gate) {
    const std::span<std::uint64_t> own = row(rows_[gate] = acquire());
    std::ranges::fill(own, 0);
    std::uint64_t shared = 0;
    for (const NodeId child : circuit_.children(gate)) {
      shared |= add(own, child);
    }
    for (const NodeId child : circuit_.children(gate)) {
      if (rows_[child] != no_row && circuit_.last_parent(child) == gate) {
        idle_.push_back(std::exchange(rows_[child], no_row));
      }
    }
    return shared != 0;
  }

 private:
  static constexpr std::uint32_t no_row = ~0U;

  [[nodiscard]] std::span<std::uint64_t> row(std::uint32_t number) {
    return std::span(words_).subspan(number * width_, width_);
  }

  std::uint32_t acquire() {
    if (idle_.empty()) {
      idle_.push_back(static_cast<std::uint32_t>(words_.size() / width_));
      words_.resize(words_.size() + width_);
    }
    const std::uint32_t number = idle_.back();
    idle_.pop_back();
    return number;
  }

  /// Adds the variables of `node` to `set`. Returns 0 unless one was there already.
  std::uint64_t add(std::span<std::uint64_t> set, NodeId node) {
    std::uint64_t shared = 0;
    if (rows_[node] != no_row) {
      const std::span<const std::uint64_t> added = row(rows_[node]);
      for (std::size_t word = 0; word < set.size(); ++word) {
        shared |= set[word] & added[word];
        set[word] |= added[word];
      }
    } else if (circuit_.kind(node) == NodeKind::Literal) {
      const Variable variable = circuit_.literal(node).variable();
      const std::uint64_t bit = std::uint64_t{1} << (variable % 64);
      shared = set[variable / 64] & bit;
      set[variable / 64] |= bit;
    }
    return shared;
  }

  const Circuit& circuit_;
  std::size_t width_;
  std::vector<std::uint32_t> rows_;
  std::vector<std::uint64_t> words_;
  std::vector<std::uint32_t> idle_;
};

bool passes_with_rows(const Circuit& circuit) {
  VariableRows rows(circuit);
  return !detail::find_reachable(circuit, [&](NodeId node) {
    return circuit.is_gate(node) && rows.visit(node) && circuit.kind(node) == NodeKind::And;
  });
}

}  // namespace

std::optional<Violation> find_decomposability_violation(const Circuit& circuit) {
  if (circuit.variable_count() <= VariableRows::most_variables && passes_with_rows(circuit)) {
    return std::nullopt;
  }
  detail::VariableSets sets(circuit);
  std::optional<Variable> shared;
  const auto gate = detail::find_reachable(
      circuit, [&](NodeId node) { return circuit.is_gate(node) && (shared = sets.visit(node)).has_value(); });
  return gate ? std::optional(Violation{*gate, *shared}) : std::nullopt;
}

}  // namespace podium
