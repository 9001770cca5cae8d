#pragma once

#include <gmpxx.h>

#include <string>

namespace podium::detail {

/// Enough bits for `product_text`, with room for the rounding errors of very many operations.
inline constexpr mp_bitcnt_t print_precision = 192;

/// Rounds to 15 significant digits, half to even, with an exponent only for very large or small numbers.
[[nodiscard]] std::string product_text(const mpf_class& number);

}  // namespace podium::detail
