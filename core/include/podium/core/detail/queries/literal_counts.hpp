#pragma once

#include <gmpxx.h>

#include <podium/core/circuit.hpp>
#include <podium/core/model.hpp>
#include <vector>

namespace podium::detail {

struct LiteralCounts {
  mpz_class models;
  /// Entry `v - 1` is the number of models in which variable `v` is true.
  std::vector<mpz_class> with;
};

/// For all variables of a d-DNNF at once, in two sweeps and without smoothing.
[[nodiscard]] LiteralCounts count_by_literal(const Circuit& circuit, const Assumptions& assumptions);

}  // namespace podium::detail
