#pragma once

#include <cstdint>

namespace podium::detail {

/// Folds `value` into the running hash `seed`.
[[nodiscard]] constexpr std::uint64_t mix(std::uint64_t seed, std::uint64_t value) {
  std::uint64_t bits = (seed ^ value) * 0x9E3779B97F4A7C15U + 0x632BE59BD9B4E019U;
  bits = (bits ^ (bits >> 32U)) * 0xD6E8FEB86659FD93U;
  return bits ^ (bits >> 32U);
}

}  // namespace podium::detail
