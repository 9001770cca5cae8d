#pragma once

#include <cstdint>
#include <podium/core/literal.hpp>
#include <span>
#include <vector>

namespace podium {

/// A truth value for every variable, one bit each.
///
/// Variables count from 1 to `variable_count()`. As with a vector, no access checks that.
class Model {
 public:
  Model() = default;
  /// Every variable starts false.
  explicit Model(Variable variables) : words_((variables + 63) / 64), variables_(variables) {}

  [[nodiscard]] Variable variable_count() const { return variables_; }
  [[nodiscard]] bool operator[](Variable variable) const {
    return ((words_[(variable - 1) / 64] >> ((variable - 1) % 64)) & 1U) != 0;
  }
  [[nodiscard]] bool satisfies(Literal literal) const { return (*this)[literal.variable()] == literal.positive(); }
  /// The literal of `variable` that holds.
  [[nodiscard]] Literal literal(Variable variable) const { return {variable, (*this)[variable]}; }

  /// Makes `literal` hold.
  void set(Literal literal) {
    const Variable offset = literal.variable() - 1;
    std::uint64_t& word = words_[offset / 64];
    word &= ~(std::uint64_t{1} << (offset % 64));
    word |= static_cast<std::uint64_t>(literal.positive()) << (offset % 64);
  }

  /// Variable `v` is bit `(v - 1) % 64` of word `(v - 1) / 64`. Spare bits are zero.
  [[nodiscard]] std::span<const std::uint64_t> words() const { return words_; }

  friend bool operator==(const Model&, const Model&) = default;

 private:
  std::vector<std::uint64_t> words_;
  Variable variables_ = 0;
};

/// Literals that every model of a query must satisfy. A contradictory set leaves no model.
using Assumptions = std::vector<Literal>;

}  // namespace podium
