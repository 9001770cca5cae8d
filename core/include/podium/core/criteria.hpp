#pragma once

#include <podium/core/semigroups.hpp>
#include <podium/core/weights.hpp>

namespace podium {

/// Only the models whose sum of `column` is at most, or at least, `limit`.
struct Bound {
  enum class Side : std::uint8_t { AtMost, AtLeast };

  Weights column;
  Side side = Side::AtMost;
  Decimal limit = {};
};

/// A sum to be traded off against others.
struct Criterion {
  Weights column;
  Goal goal = Goal::Minimize;
};

}  // namespace podium
