#pragma once

#include <optional>
#include <podium/core/detail/sat/cnf.hpp>
#include <podium/core/model.hpp>
#include <vector>

namespace podium::detail {

/// What holds in every model of a formula: a variable is fixed, equals a literal of a smaller variable, or
/// stands for itself.
struct Substitution {
  /// Indexed by variable. Nothing for a variable with the value that `model` gives it.
  std::vector<std::optional<Literal>> images;
  Model model;

  [[nodiscard]] std::optional<Literal> operator[](Literal literal) const {
    const auto image = images[literal.variable()];
    return image && !literal.positive() ? ~*image : image;
  }
};

/// Finds the backbone, and the equivalent literals among the variables up to `inputs`, within a bounded effort.
/// `model` satisfies `cnf`.
[[nodiscard]] Substitution find_substitution(const Cnf& cnf, Variable inputs, const Model& model);

/// Applies a substitution and drops repeated literals and clauses that have become true.
[[nodiscard]] Cnf substitute(const Cnf& cnf, const Substitution& substitution);

/// The substitution that changes nothing.
[[nodiscard]] Substitution identity_substitution(Variable variables);

}  // namespace podium::detail
