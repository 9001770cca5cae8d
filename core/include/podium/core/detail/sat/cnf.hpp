#pragma once

#include <cstdint>
#include <optional>
#include <podium/core/circuit.hpp>
#include <span>
#include <vector>

namespace podium::detail {

/// Clauses, stored back to back.
class Cnf {
 public:
  explicit Cnf(Variable variables = 0) : variables_(variables) {}

  [[nodiscard]] Variable variable_count() const { return variables_; }
  [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }
  [[nodiscard]] std::span<const Literal> operator[](std::size_t clause) const {
    return std::span(literals_).subspan(starts_[clause], starts_[clause + 1] - starts_[clause]);
  }

  /// The gate variable that a clause helps to define, or 0 for a constraint. A gate's inputs are defined first.
  [[nodiscard]] Variable defined_by(std::size_t clause) const { return defined_[clause]; }
  [[nodiscard]] bool has_definitions() const { return has_definitions_; }

  Variable add_variable() { return ++variables_; }
  void add(std::span<const Literal> clause, Variable defined = 0) {
    defined_.push_back(defined);
    has_definitions_ = has_definitions_ || defined != 0;
    literals_.insert(literals_.end(), clause.begin(), clause.end());
    starts_.push_back(literals_.size());
  }
  void add(std::initializer_list<Literal> clause, Variable defined = 0) {
    add(std::span(clause.begin(), clause.size()), defined);
  }

 private:
  Variable variables_;
  std::vector<Literal> literals_;
  std::vector<std::size_t> starts_{0};
  std::vector<Variable> defined_;
  bool has_definitions_ = false;
};

/// Clauses whose models correspond one to one with the circuit's.
///
/// The circuit's variables keep their numbers. Each further variable is defined as equivalent to a gate,
/// so a circuit that is an AND of clauses needs none.
[[nodiscard]] Cnf encode(const Circuit& circuit);

/// Clauses for some of the children of an AND at the root, with the place in `rules` of the child that each belongs to.
struct RuleClauses {
  /// For a clause that only defines a gate.
  static constexpr std::uint32_t no_rule = ~0U;

  Cnf cnf;
  std::vector<std::uint32_t> owners;
};
[[nodiscard]] RuleClauses encode_rules(const Circuit& circuit, std::span<const std::uint32_t> rules);

/// The clauses of a circuit that is an AND of clauses, exactly as they stand.
[[nodiscard]] std::optional<Cnf> as_clauses(const Circuit& circuit);

/// The circuit over `inputs` that `encode` turned into `cnf`, or nothing if `cnf` does not look like that.
[[nodiscard]] std::optional<Circuit> decode(const Cnf& cnf, const Variables& inputs);

/// Clauses whose models correspond one to one with the models of `first` that `second` lacks.
[[nodiscard]] Cnf encode_difference(const Circuit& first, const Circuit& second);

}  // namespace podium::detail
