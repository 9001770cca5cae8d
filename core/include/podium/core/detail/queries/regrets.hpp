#pragma once

#include <optional>
#include <podium/core/circuit.hpp>
#include <podium/core/detail/circuit/allowed_literals.hpp>
#include <podium/core/stop.hpp>
#include <podium/core/value_function.hpp>
#include <vector>

namespace podium::detail {

/// The assumptions plus those that keep the absorbing value out, so that values can be divided. Nothing if
/// the absorbing value is the best one and some literal has it, for then its models cannot wait until last.
template <Group S>
[[nodiscard]] std::optional<Assumptions> divisible_assumptions(const ValueFunction<S>& values,
                                                               const Assumptions& assumptions) {
  Assumptions all = avoiding_absorption(values);
  if (!all.empty() && values.semigroup().better(values[~all[0]], values.semigroup().neutral())) {
    return std::nullopt;
  }
  all.insert(all.end(), assumptions.begin(), assumptions.end());
  return all;
}

/// The least regret of each node, found in one sweep.
///
/// A literal's regret is its value divided by that of the better literal of its variable. A variable that a
/// subcircuit does not mention takes its better literal at no regret, which is why no smoothing is needed.
template <Group S>
class Regrets {
 public:
  using Value = typename S::Value;

  /// The assumptions come from `divisible_assumptions`.
  Regrets(const Circuit& circuit, const ValueFunction<S>& values, const Assumptions& assumptions)
      : semigroup_(values.semigroup()),
        allowed_(circuit.variable_count(), assumptions),
        ideal_(circuit.variable_count()),
        ideal_value_(semigroup_.neutral()),
        flips_(circuit.variable_count(), semigroup_.neutral()),
        least_(circuit.node_count()),
        feasible_(circuit.node_count()) {
    if (!allowed_.is_contradictory()) {
      choose_ideal(values);
      sweep(circuit);
    }
  }

  [[nodiscard]] const S& semigroup() const { return semigroup_; }
  [[nodiscard]] const AllowedLiterals& allowed() const { return allowed_; }
  /// The assignment of every variable's better literal, whether or not it is a model, and its value.
  [[nodiscard]] const Model& ideal() const { return ideal_; }
  [[nodiscard]] const Value& ideal_value() const { return ideal_value_; }
  /// The regret of an open variable's worse literal.
  [[nodiscard]] const Value& flip(Variable variable) const { return flips_[variable - 1]; }

  [[nodiscard]] bool is_feasible(NodeId node) const { return feasible_[node] != 0; }
  [[nodiscard]] const Value& least(NodeId node) const { return least_[node]; }

 private:
  void choose_ideal(const ValueFunction<S>& values) {
    for (Variable variable = 1; variable <= ideal_.variable_count(); ++variable) {
      checkpoint(variable);
      Literal best(variable, allowed_[{variable, true}]);
      if (allowed_.is_open(variable)) {
        best = Literal(variable, semigroup_.better(values[best], values[~best]));
        flips_[variable - 1] = semigroup_.divide(values[~best], values[best]);
      }
      ideal_.set(best);
      ideal_value_ = semigroup_.combine(ideal_value_, values[best]);
    }
  }

  void sweep(const Circuit& circuit) {
    const Value neutral = semigroup_.neutral();
    for (NodeId node = 0; node < circuit.node_count(); ++node) {
      checkpoint(node);
      if (!circuit.is_reachable(node)) {
        continue;
      }
      const NodeKind kind = circuit.kind(node);
      if (kind == NodeKind::And) {
        visit_and(node, circuit.children(node));
      } else if (kind == NodeKind::Or) {
        visit_or(node, circuit.children(node));
      } else if (kind == NodeKind::Literal) {
        const Literal literal = circuit.literal(node);
        feasible_[node] = allowed_[literal] ? 1 : 0;
        least_[node] = ideal_.satisfies(literal) ? neutral : flip(literal.variable());
      } else {
        feasible_[node] = kind == NodeKind::True ? 1 : 0;
        least_[node] = neutral;
      }
    }
  }

  void visit_and(NodeId gate, std::span<const NodeId> children) {
    Value regret = least_[children[0]];
    std::uint8_t feasible = feasible_[children[0]];
    for (const NodeId child : children.subspan(1)) {
      regret = semigroup_.combine(regret, least_[child]);
      feasible &= feasible_[child];
    }
    least_[gate] = std::move(regret);
    feasible_[gate] = feasible;
  }

  void visit_or(NodeId gate, std::span<const NodeId> children) {
    NodeId best = children[0];
    for (const NodeId child : children.subspan(1)) {
      if (is_feasible(child) && (!is_feasible(best) || semigroup_.better(least_[child], least_[best]))) {
        best = child;
      }
    }
    least_[gate] = least_[best];
    feasible_[gate] = feasible_[best];
  }

  S semigroup_;
  AllowedLiterals allowed_;
  Model ideal_;
  Value ideal_value_;
  std::vector<Value> flips_;
  std::vector<Value> least_;
  std::vector<std::uint8_t> feasible_;
};

}  // namespace podium::detail
