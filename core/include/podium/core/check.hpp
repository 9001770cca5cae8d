#pragma once

#include <optional>
#include <podium/core/circuit.hpp>
#include <podium/core/model.hpp>
#include <vector>

namespace podium {

/// A node at which a property fails, and a variable that shows it.
struct Violation {
  NodeId node = no_node;
  Variable variable = 0;
};

/// Finds an AND with two children that mention one variable. Exact.
///
/// Close to linear on compiled circuits, O(|C| · variables / 64) at worst.
[[nodiscard]] std::optional<Violation> find_decomposability_violation(const Circuit& circuit);

/// Finds an OR with a child that lacks one of its variables, or a variable that the root lacks.
///
/// The circuit that is just the constant false counts as smooth.
[[nodiscard]] std::optional<Violation> find_smoothness_violation(const Circuit& circuit);

/// The ORs that the cheap proof of determinism leaves open. None means that the circuit is deterministic.
///
/// The proof shows that each two children imply opposite literals, as in all that compilers write.
/// Linear time. `settle_determinism` decides the rest.
[[nodiscard]] std::vector<NodeId> unproved_disjunctions(const Circuit& circuit);

/// Whether the cheap proof leaves no OR open. It stops at the first, which in a CNF comes at once.
[[nodiscard]] bool is_plainly_deterministic(const Circuit& circuit);

/// Finds a gate that does not have exactly two children.
[[nodiscard]] std::optional<NodeId> find_nonbinary_gate(const Circuit& circuit);

/// Finds a constant below the root.
[[nodiscard]] std::optional<NodeId> find_inner_constant(const Circuit& circuit);

/// The truth value of every node under `model`, indexed by node.
[[nodiscard]] std::vector<bool> evaluate(const Circuit& circuit, const Model& model);

[[nodiscard]] inline bool is_decomposable(const Circuit& circuit) { return !find_decomposability_violation(circuit); }
[[nodiscard]] inline bool is_smooth(const Circuit& circuit) { return !find_smoothness_violation(circuit); }
[[nodiscard]] inline bool is_binary(const Circuit& circuit) { return !find_nonbinary_gate(circuit); }
[[nodiscard]] inline bool is_reduced(const Circuit& circuit) { return !find_inner_constant(circuit); }

}  // namespace podium
