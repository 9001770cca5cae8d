#pragma once

#include <cstdint>
#include <podium/core/detail/sat/cnf.hpp>
#include <span>
#include <vector>

namespace podium::detail {

/// A connected region of a formula, which the search need not look into while its border is unassigned.
///
/// Finding components costs a scan of the component at every decision, so a long, thin formula would take
/// quadratic time for a circuit of linear size. With all that lies far from the decisions folded away, a scan
/// sees only their neighbourhood, and each fold as if it were one clause over its border.
struct Fold {
  /// What appears when the fold is opened: variables in ascending order, clauses, and further folds.
  std::vector<Variable> variables;
  std::vector<std::uint32_t> clauses;
  std::vector<std::uint32_t> folds;
  /// The variables outside the region that share a clause with one inside.
  std::vector<Variable> border;
  /// The number of variables in the region, inner folds included.
  std::size_t extent = 0;
};

struct Folding {
  /// Fold 0 is the whole formula.
  std::vector<Fold> folds;
  /// Tells this folding's folds from those of another.
  std::uint32_t id = 0;
};

/// Folds regions whose variables the search reaches after their borders. `depths[v - 1]` is smaller for a
/// variable `v` that is decided earlier.
///
/// A formula with definitions stays unfolded, as a fold would hide which gates are no longer read.
[[nodiscard]] Folding fold_formula(const Cnf& cnf, std::span<const std::uint32_t> depths, std::uint32_t id);

}  // namespace podium::detail
