#pragma once

#include <compare>
#include <cstddef>
#include <cstdint>

namespace podium {

/// Variables are numbered from 1, as in DIMACS.
using Variable = std::uint32_t;

/// A variable or its negation.
class Literal {
 public:
  constexpr Literal() = default;
  constexpr Literal(Variable variable, bool positive) : index_(2 * (variable - 1) + (positive ? 0U : 1U)) {}

  /// `number` is a variable or its negative, never 0.
  [[nodiscard]] static constexpr Literal from_dimacs(std::int32_t number) {
    // Without a branch, as the signs in a file are unpredictable.
    const std::uint32_t negative = static_cast<std::uint32_t>(number) >> 31U;
    const std::uint32_t variable = (static_cast<std::uint32_t>(number) ^ (0U - negative)) + negative;
    return from_index(2 * (variable - 1) + negative);
  }
  [[nodiscard]] static constexpr Literal from_index(std::size_t index) {
    Literal literal;
    literal.index_ = static_cast<std::uint32_t>(index);
    return literal;
  }

  [[nodiscard]] constexpr Variable variable() const { return index_ / 2 + 1; }
  [[nodiscard]] constexpr bool positive() const { return index_ % 2 == 0; }
  [[nodiscard]] constexpr std::int32_t dimacs() const {
    const auto number = static_cast<std::int32_t>(variable());
    return positive() ? number : -number;
  }
  /// The literal's place in the order 1, -1, 2, -2, ..., for tables with an entry per literal.
  [[nodiscard]] constexpr std::uint32_t index() const { return index_; }

  [[nodiscard]] constexpr Literal operator~() const { return from_index(index_ ^ 1U); }
  friend constexpr bool operator==(Literal, Literal) = default;
  friend constexpr auto operator<=>(Literal left, Literal right) { return left.index_ <=> right.index_; }

 private:
  std::uint32_t index_ = 0;
};

/// The size of a table with an entry per literal.
[[nodiscard]] constexpr std::size_t literal_count(Variable variables) { return 2 * std::size_t{variables}; }

}  // namespace podium
