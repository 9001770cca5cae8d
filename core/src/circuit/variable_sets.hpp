#pragma once

#include <optional>
#include <podium/core/circuit.hpp>
#include <vector>

#include "../support/pool.hpp"
#include "sparse_set.hpp"

namespace podium::detail {

/// The set of variables below each node, computed during a bottom-up sweep.
///
/// A table of plain bit sets would take gigabytes on large circuits. Two things keep this small. A set is
/// dropped once its last parent has been visited. And a variable's position in the sets is given out when a
/// gate first reads it, so the variables of one subcircuit lie together and its set has few runs.
class VariableSets {
 public:
  explicit VariableSets(const Circuit& circuit);

  /// Computes the set of `gate`. Call it for each reachable gate in order. For an AND, returns a variable
  /// that two of its children share, if there is one.
  std::optional<Variable> visit(NodeId gate);

  /// The variables of `gate`, the gate last visited, that its `child` lacks. Valid until the next call.
  [[nodiscard]] SparseView missing(NodeId gate, NodeId child);
  /// After the sweep: the variables that the root lacks.
  [[nodiscard]] SparseView missing_at_root();

  [[nodiscard]] Variable variable_at(std::uint32_t position) const { return variables_[position]; }

 private:
  /// A handle is a literal's position, or the pool slot of a gate's set with this bit on, or one of these.
  static constexpr std::uint32_t gate_bit = 1U << 31U;
  static constexpr std::uint32_t unset = ~0U;

  std::uint32_t position_of(Variable variable);
  SparseView set_of(NodeId node);
  void gather_children(NodeId gate);
  std::optional<std::uint32_t> unite_parts(SparseSet& result);
  void release_finished();

  const Circuit& circuit_;
  std::vector<std::uint32_t> handles_;
  Pool<SparseSet> sets_;
  std::vector<std::uint32_t> positions_;
  std::vector<Variable> variables_;

  // Scratch space for one gate.
  ScratchSet scratch_;
  SparseSet short_runs_;
  std::vector<SparseView> parts_;
  std::vector<SparseSet> partial_unions_;
  std::vector<NodeId> finished_;
  SparseSet difference_;
};

}  // namespace podium::detail
