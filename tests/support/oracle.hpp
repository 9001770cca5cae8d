#pragma once

#include <gmpxx.h>

#include <cstdint>
#include <podium/core/circuit.hpp>
#include <podium/core/model.hpp>
#include <podium/core/objective.hpp>
#include <string>
#include <vector>

/// Answers by trying every assignment. Nothing here calls an algorithm of podium's.
namespace podium::test {

/// Bit `v - 1` is the value of variable `v`.
using Assignment = std::uint32_t;

[[nodiscard]] Assignment assignment_of(const Model& model);

/// The satisfying assignments in ascending order.
[[nodiscard]] std::vector<Assignment> truth_table(const Circuit& circuit, const Assumptions& assumptions = {});

/// The variables at or below a node, as an assignment that makes just those true.
[[nodiscard]] Assignment variables_below(const Circuit& circuit, NodeId node);
/// The satisfying assignments of one node in which the variables that it does not mention are false.
[[nodiscard]] std::vector<Assignment> local_truth_table(const Circuit& circuit, NodeId node);

[[nodiscard]] bool truly_decomposable(const Circuit& circuit);
[[nodiscard]] bool truly_deterministic(const Circuit& circuit);
[[nodiscard]] bool truly_smooth(const Circuit& circuit);

using Clauses = std::vector<std::vector<Literal>>;

/// Counts by splitting on a variable of a shortest clause: no learning, no components, no cache.
[[nodiscard]] mpz_class plain_count(const Clauses& clauses, Variable unassigned);

/// Weights and a semigroup, worked with plain fractions.
struct Preference {
  /// One number, or several under lex.
  using Value = std::vector<mpq_class>;

  Variable variables = 0;
  std::vector<Weights> columns;
  ObjectiveOptions options;

  [[nodiscard]] Objective objective() const { return make_objective(variables, columns, options); }
  [[nodiscard]] bool is_almost_strict() const {
    return options.semigroup != SemigroupKind::Min && options.semigroup != SemigroupKind::Max;
  }

  /// Only the variables in `scope` count.
  [[nodiscard]] Value value_of(Assignment assignment, Assignment scope = ~0U) const;
  /// The value of each model, best first.
  [[nodiscard]] std::vector<Value> ranked(const std::vector<Assignment>& models, Assignment scope = ~0U) const;
  [[nodiscard]] std::vector<Value> top_values(const std::vector<Assignment>& models, std::size_t k,
                                              Assignment scope = ~0U) const;
  /// Those of `models` that have a top-k value.
  [[nodiscard]] std::vector<Assignment> with_top_value(const std::vector<Assignment>& models, std::size_t k) const;
};

/// Reads a value as podium prints it.
[[nodiscard]] Preference::Value value_in(const std::string& text);

}  // namespace podium::test
