#include <cadical.hpp>
#include <podium/core/detail/sat/sat.hpp>

namespace podium::detail {

SatSolver::SatSolver(const Cnf& cnf) : solver_(std::make_unique<CaDiCaL::Solver>()) {
  solver_->set("quiet", 1);
  solver_->reserve(static_cast<int>(cnf.variable_count()));
  for (std::size_t clause = 0; clause < cnf.size(); ++clause) {
    add(cnf[clause]);
  }
}

SatSolver::~SatSolver() = default;

void SatSolver::add(std::span<const Literal> clause) {
  for (const Literal literal : clause) {
    solver_->add(literal.dimacs());
  }
  solver_->add(0);
}

Satisfiability SatSolver::solve(std::span<const Literal> assumptions, std::optional<int> max_conflicts) {
  constexpr int satisfiable = 10;
  constexpr int unsatisfiable = 20;
  for (const Literal literal : assumptions) {
    solver_->assume(literal.dimacs());
  }
  if (max_conflicts) {
    solver_->limit("conflicts", *max_conflicts);
  }
  switch (solver_->solve()) {
    case satisfiable:
      return Satisfiability::Satisfiable;
    case unsatisfiable:
      return Satisfiability::Unsatisfiable;
    default:
      return Satisfiability::Unknown;
  }
}

Model SatSolver::model(Variable variables) {
  Model model(variables);
  for (Variable variable = 1; variable <= variables; ++variable) {
    model.set({variable, solver_->val(static_cast<int>(variable)) > 0});
  }
  return model;
}

}  // namespace podium::detail
