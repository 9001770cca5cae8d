#pragma once

#include <podium/core/errors.hpp>
#include <podium/core/model.hpp>
#include <podium/core/semigroup.hpp>
#include <podium/core/stop.hpp>
#include <utility>
#include <vector>

namespace podium {

/// A value in the semigroup `S` for every literal.
template <Semigroup S>
class ValueFunction {
 public:
  using Value = typename S::Value;

  /// Every literal starts with `initial`.
  ValueFunction(S semigroup, Variable variables, const Value& initial)
      : semigroup_(std::move(semigroup)), values_(literal_count(variables), initial) {}
  /// Every literal starts neutral.
  ValueFunction(const S& semigroup, Variable variables) requires Monoid<S>
      : ValueFunction(semigroup, variables, semigroup.neutral()) {}

  [[nodiscard]] const S& semigroup() const { return semigroup_; }
  [[nodiscard]] Variable variable_count() const { return static_cast<Variable>(values_.size() / 2); }
  [[nodiscard]] const Value& operator[](Literal literal) const { return values_[literal.index()]; }
  void set(Literal literal, Value value) { values_.at(literal.index()) = std::move(value); }

  /// The combined values of a model's literals.
  [[nodiscard]] Value value_of(const Model& model) const {
    require_variables(model.variable_count());
    if (values_.empty()) {
      return value_of_nothing();
    }
    Value value = (*this)[model.literal(1)];
    for (Variable variable = 2; variable <= variable_count(); ++variable) {
      checkpoint(variable);
      value = semigroup_.combine(value, (*this)[model.literal(variable)]);
    }
    return value;
  }

  /// Throws a `UsageError` unless this function is over exactly `count` variables.
  void require_variables(Variable count) const {
    if (count != variable_count()) {
      throw UsageError("the value function has " + std::to_string(variable_count()) + " variables, not " +
                       std::to_string(count));
    }
  }

 private:
  [[nodiscard]] Value value_of_nothing() const {
    if constexpr (Monoid<S>) {
      return semigroup_.neutral();
    } else {
      throw UsageError("a model without variables has no value in a semigroup without a neutral element");
    }
  }

  S semigroup_;
  std::vector<Value> values_;
};

namespace detail {

/// The assumptions under which no model has the absorbing value.
template <Semigroup S>
[[nodiscard]] Assumptions avoiding_absorption(const ValueFunction<S>& values) {
  Assumptions assumptions;
  for (std::size_t index = 0; index < literal_count(values.variable_count()); ++index) {
    if (const Literal literal = Literal::from_index(index); absorbs(values.semigroup(), values[literal])) {
      assumptions.push_back(~literal);
    }
  }
  return assumptions;
}

}  // namespace detail
}  // namespace podium
