#pragma once

#include <optional>
#include <podium/core/circuit.hpp>
#include <podium/core/model.hpp>

namespace podium {

/// "Violated" comes with a witness; "unknown" only means that the effort ran out.
enum class Verdict : std::uint8_t { Holds, Violated, Unknown };

struct Determinism {
  Verdict verdict = Verdict::Unknown;
  /// If violated: an OR, and an assignment that satisfies two of its children.
  NodeId node = no_node;
  Model witness = {};
};

/// Decides whether the children of every OR exclude each other.
///
/// Tries the cheap proof first and gives the ORs that remain to a SAT solver, which may need exponential
/// time. With `max_conflicts` it gives up after that many conflicts.
[[nodiscard]] Determinism settle_determinism(const Circuit& circuit, std::optional<int> max_conflicts = {});

}  // namespace podium
