#pragma once

#include <podium/core/detail/sat/cnf.hpp>

namespace podium::detail {

/// An equivalent formula without the literals and clauses that unit propagation shows to be redundant.
///
/// Each of those ties variables together for no reason, which hides components. The effort is bounded.
/// `cnf` is satisfiable and has no definitions.
[[nodiscard]] Cnf vivify(const Cnf& cnf);

}  // namespace podium::detail
