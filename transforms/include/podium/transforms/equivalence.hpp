#pragma once

#include <optional>
#include <podium/core/circuit.hpp>
#include <podium/core/determinism.hpp>
#include <podium/core/model.hpp>

namespace podium {

struct Comparison {
  Verdict verdict = Verdict::Unknown;
  /// If violated: an assignment that satisfies one circuit and not the other.
  Model witness = {};
};

/// Decides whether every model of `first` is a model of `second`. Variables correspond by number.
///
/// This may take exponential time. With `max_conflicts`, the SAT solver gives up after that many conflicts.
[[nodiscard]] Comparison check_implication(const Circuit& first, const Circuit& second,
                                           std::optional<int> max_conflicts = {});

/// The same in both directions.
[[nodiscard]] Comparison check_equivalence(const Circuit& first, const Circuit& second,
                                           std::optional<int> max_conflicts = {});

}  // namespace podium
