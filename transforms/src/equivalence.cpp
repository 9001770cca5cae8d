// Implication and equivalence.
//
// In general both go to a SAT solver. That is hopeless for the commonest case, a large d-DNNF against the CNF
// it came from, so that case is decided directly: a sweep shows whether a DNNF implies a clause, and then the
// two are equivalent exactly if they have as many models.

#include <algorithm>
#include <bit>
#include <podium/core/check.hpp>
#include <podium/core/count.hpp>
#include <podium/core/detail/circuit/nodes.hpp>
#include <podium/core/detail/circuit/proof_tree.hpp>
#include <podium/core/detail/sat/sat.hpp>
#include <podium/core/stop.hpp>
#include <podium/transforms/compile.hpp>
#include <podium/transforms/equivalence.hpp>

namespace podium {
namespace {

/// Looks for a model that falsifies a clause, for 64 clauses in each sweep.
Comparison dnnf_implies_clauses(const Circuit& dnnf, const detail::Cnf& cnf) {
  for (std::size_t first = 0; first < cnf.size(); first += 64) {
    std::vector<std::uint64_t> allowed(literal_count(dnnf.variable_count()), ~std::uint64_t{0});
    std::uint64_t falsifiable = 0;
    for (std::size_t clause = first; clause < std::min(first + 64, cnf.size()); ++clause) {
      const std::uint64_t lane = std::uint64_t{1} << (clause - first);
      falsifiable |= lane;
      for (const Literal literal : cnf[clause]) {
        allowed[literal.index()] &= ~lane;
        falsifiable &= allowed[(~literal).index()] | ~lane;
      }
    }
    const std::vector<std::uint64_t> lanes = detail::satisfiable_lanes(dnnf, allowed);
    if (const std::uint64_t broken = lanes[dnnf.root()] & falsifiable; broken != 0) {
      const auto lane = static_cast<unsigned>(std::countr_zero(broken));
      Model witness(dnnf.variable_count());
      for (const Literal literal : cnf[first + lane]) {
        witness.set(~literal);
      }
      detail::walk_proof_tree(dnnf, witness, [&](NodeId gate) {
        return *std::ranges::find_if(dnnf.children(gate),
                                     [&](NodeId child) { return ((lanes[child] >> lane) & 1U) != 0; });
      });
      return {Verdict::Violated, witness};
    }
  }
  return {Verdict::Holds};
}

/// For d-DNNFs of which `part` implies `whole`. Follows the surplus of models one variable at a time.
Comparison compare_by_counts(const Circuit& part, const Circuit& whole) {
  if (count_models(part) == count_models(whole)) {
    return {Verdict::Holds};
  }
  Model witness(whole.variable_count());
  Assumptions fixed;
  for (Variable variable = 1; variable <= whole.variable_count() &&
                              evaluate(part, witness)[part.root()] == evaluate(whole, witness)[whole.root()];
       ++variable) {
    fixed.emplace_back(variable, false);
    if (count_models(part, fixed) == count_models(whole, fixed)) {
      witness.set(fixed.back() = ~fixed.back());
    }
  }
  return {Verdict::Violated, witness};
}

Circuit over_variables(const Circuit& circuit, const Circuit& other) {
  return circuit.with_variables(
      circuit.variables().resized(std::max(circuit.variable_count(), other.variable_count())));
}

std::optional<Comparison> compare_with_clauses(const Circuit& ddnnf, const Circuit& formula) {
  const auto clauses = detail::as_clauses(formula);
  if (!clauses || !is_decomposable(ddnnf) || !is_plainly_deterministic(ddnnf)) {
    return std::nullopt;
  }
  const Circuit part = over_variables(ddnnf, formula);
  const Comparison implied = dnnf_implies_clauses(part, *clauses);
  return implied.verdict == Verdict::Holds ? compare_by_counts(part, compile(over_variables(formula, ddnnf))) : implied;
}

}  // namespace

Comparison check_implication(const Circuit& first, const Circuit& second, std::optional<int> max_conflicts) {
  if (const auto clauses = detail::as_clauses(second); clauses && is_decomposable(first)) {
    return dnnf_implies_clauses(over_variables(first, second), *clauses);
  }
  detail::SatSolver solver(detail::encode_difference(first, second));
  const detail::Satisfiability difference = solver.solve({}, max_conflicts);
  if (difference == detail::Satisfiability::Satisfiable) {
    return {Verdict::Violated, solver.model(std::max(first.variable_count(), second.variable_count()))};
  }
  return {difference == detail::Satisfiability::Unsatisfiable ? Verdict::Holds : Verdict::Unknown};
}

Comparison check_equivalence(const Circuit& first, const Circuit& second, std::optional<int> max_conflicts) {
  // Small circuits stay with the solver, whose verdict does not rest on podium's compiler.
  constexpr std::size_t small = 5'000;
  if (!max_conflicts && first.edge_count() + second.edge_count() > small) {
    for (const bool swap : {false, true}) {
      if (auto direct = compare_with_clauses(swap ? second : first, swap ? first : second)) {
        return std::move(*direct);
      }
    }
  }
  Comparison forward = check_implication(first, second, max_conflicts);
  if (forward.verdict == Verdict::Violated) {
    return forward;
  }
  Comparison backward = check_implication(second, first, max_conflicts);
  return backward.verdict == Verdict::Holds ? std::move(forward) : std::move(backward);
}

}  // namespace podium
