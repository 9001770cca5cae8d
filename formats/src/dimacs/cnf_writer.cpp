// DIMACS CNF with the circuit's model count, and WCNF as in the paper's Section 6.

#include <fmt/format.h>

#include <algorithm>
#include <podium/core/detail/sat/cnf.hpp>
#include <podium/core/objective.hpp>
#include <podium/formats/detail/unicode.hpp>

#include "../writers.hpp"

namespace podium::detail {
namespace {

void write_names(TextWriter& out, const Variables& variables) {
  for (Variable variable = 1; variables.has_names() && variable <= variables.count(); ++variable) {
    if (const std::string_view name = variables.name(variable); !name.empty()) {
      out << "c " << variable << ' ' << displayable(name, name.size()) << '\n';
    }
  }
}

void write_clauses(TextWriter& out, const Cnf& cnf, std::string_view prefix) {
  for (std::size_t clause = 0; clause < cnf.size(); ++clause) {
    out << prefix;
    for (const Literal literal : cnf[clause]) {
      out << literal.dimacs() << ' ';
    }
    out << "0\n";
  }
}

/// Weights as the natural numbers that MaxSAT solvers take.
struct SoftClauses {
  /// Indexed by literal, in multiples of `10^unit`.
  std::vector<mpz_class> weights;
  std::int32_t unit = 0;
  mpz_class total;
  /// The value of a model that falsifies no soft clause, in the same unit.
  mpz_class ideal;
};

SoftClauses soft_clauses(Variable variables, const Weights& listed, bool minimize) {
  // For its refusal of unknown variables and of two weights for one literal.
  static_cast<void>(make_objective(variables, {&listed, 1}));
  SoftClauses soft;
  soft.weights.resize(literal_count(variables));
  for (const Weight& weight : listed.entries) {
    soft.unit = std::min(soft.unit, weight.value.exponent());
  }
  const int sign = minimize ? -1 : 1;
  for (const Weight& weight : listed.entries) {
    soft.weights[weight.literal.index()] = weight.value.in_units(soft.unit) * sign;
  }
  for (std::size_t index = 0; index < soft.weights.size(); index += 2) {
    // Every model takes one literal of each variable, so shifting both changes no ranking.
    const mpz_class shift = std::min({soft.weights[index], soft.weights[index + 1], mpz_class(0)});
    soft.weights[index] -= shift;
    soft.weights[index + 1] -= shift;
    soft.total += soft.weights[index] + soft.weights[index + 1];
    soft.ideal += shift;
  }
  soft.ideal = (soft.ideal + soft.total) * sign;
  if (!mpz_class(soft.total + 1).fits_slong_p()) {
    throw LimitError({listed.file},
                     "as whole numbers the weights add up to more than WCNF's limit of 2^63; round them");
  }
  return soft;
}

}  // namespace

void write_cnf(TextWriter& out, const Circuit& circuit, const WriteOptions& options) {
  const Cnf cnf = encode(circuit);
  write_names(out, circuit.variables());
  out << "p cnf " << cnf.variable_count() << ' ' << cnf.size() << '\n';
  for (const Weight& weight : options.weights.entries) {
    out << "c p weight " << weight.literal.dimacs() << ' ' << weight.value.to_string() << " 0\n";
  }
  write_clauses(out, cnf, "");
}

void write_wcnf(TextWriter& out, const Circuit& circuit, const WriteOptions& options) {
  const Cnf cnf = encode(circuit);
  const SoftClauses soft = soft_clauses(circuit.variable_count(), options.weights, options.minimize);
  const auto count = std::ranges::count_if(soft.weights, [](const mpz_class& weight) { return weight != 0; });
  const std::string hard = mpz_class(soft.total + 1).get_str();
  out << fmt::format("c value = {} {} {} * cost\n", Decimal(soft.ideal, soft.unit).to_string(),
                     options.minimize ? '+' : '-', Decimal(1, soft.unit).to_string());
  write_names(out, circuit.variables());
  out << "p wcnf " << cnf.variable_count() << ' ' << cnf.size() + static_cast<std::size_t>(count) << ' ' << hard
      << '\n';
  write_clauses(out, cnf, hard + ' ');
  for (std::size_t index = 0; index < soft.weights.size(); ++index) {
    if (soft.weights[index] != 0) {
      out << soft.weights[index].get_si() << ' ' << Literal::from_index(index).dimacs() << " 0\n";
    }
  }
}

}  // namespace podium::detail
