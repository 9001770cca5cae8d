#pragma once

#include "formula.hpp"

namespace podium::detail {

/// Replaces the clauses that exclude each pair of a wide set of literals by one group.
///
/// The pairs would be scanned at every decision, and hide how thin the formula is. Groups are cliques in the graph
/// of exclusions, and are grown greedily. They may overlap, as the rows and columns of a grid do. Linear time.
[[nodiscard]] Formula gather_groups(Formula formula);

}  // namespace podium::detail
