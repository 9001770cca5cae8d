#pragma once

#include <podium/core/decimal.hpp>
#include <podium/core/literal.hpp>
#include <string>
#include <vector>

namespace podium {

struct Weight {
  Literal literal;
  Decimal value;
  /// Where it was written, for messages.
  std::uint64_t line = 0;
};

/// One column of numbers that a user gave to literals, before any semigroup gives them a meaning.
struct Weights {
  std::vector<Weight> entries = {};
  /// Where they were written, for messages.
  std::string file = {};
};

}  // namespace podium
