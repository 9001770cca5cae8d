#pragma once

#include <gmpxx.h>

#include <podium/core/sample.hpp>

namespace podium::detail {

/// Each number from 0 to `bound - 1` with exactly the same probability.
[[nodiscard]] mpz_class uniform_below(const mpz_class& bound, const Sampler::RandomBits& random);

}  // namespace podium::detail
