#pragma once

#include <gmpxx.h>

#include <podium/core/circuit.hpp>
#include <podium/core/model.hpp>

namespace podium {

/// The exact number of models of a d-DNNF over all of its variables. One sweep; needs no smoothing.
///
/// The caller vouches for decomposability and determinism (see `check.hpp`). Where the arithmetic itself
/// shows that one is missing, an `InputError` is thrown.
[[nodiscard]] mpz_class count_models(const Circuit& circuit, const Assumptions& assumptions = {});

}  // namespace podium
