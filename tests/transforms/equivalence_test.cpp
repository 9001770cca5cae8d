#include <podium/core/check.hpp>
#include <podium/transforms/compile.hpp>
#include <podium/transforms/equivalence.hpp>

#include "support/catch.hpp"
#include "support/generators.hpp"

namespace podium::test {
namespace {

void check_differ(const Circuit& first, const Circuit& second) {
  const Comparison comparison = check_equivalence(first, second);
  REQUIRE(comparison.verdict == Verdict::Violated);
  CHECK(evaluate(first, comparison.witness)[first.root()] != evaluate(second, comparison.witness)[second.root()]);
}

TEST_CASE("implication and equivalence match truth tables") {
  Random random(GENERATE(range(0, 1000)));
  const Circuit first = (random.one_in(2) ? random_nnf(random) : random_dnnf(random)).with_variables(Variables(8));
  const std::uint32_t kind = random.below(3);
  const Circuit second = kind == 0   ? compile(first)
                         : kind == 1 ? random_nnf(random).with_variables(Variables(8))
                                     : circuit_of(random_clauses(random, 8, random.below(3), 4), 8);
  const bool implies = std::ranges::includes(truth_table(second), truth_table(first));
  CHECK(check_implication(first, second).verdict == (implies ? Verdict::Holds : Verdict::Violated));
  if (truth_table(first) == truth_table(second)) {
    CHECK(check_equivalence(first, second).verdict == Verdict::Holds);
  } else {
    check_differ(first, second);
  }
}

TEST_CASE("a large d-DNNF is compared with a CNF by sweeps and counts") {
  Random random(GENERATE(range(0, 2)));
  constexpr Variable variables = 110;
  Clauses clauses = random_clauses(random, variables, 170, 13);
  const Circuit formula = circuit_of(clauses, variables);
  const Circuit compiled = compile(formula);
  REQUIRE(compiled.edge_count() > 5'000);
  CHECK(check_equivalence(formula, compiled).verdict == Verdict::Holds);

  const Weights none;
  const Model model = make_objective(variables, {&none, 1}).top_solutions(compiled).next().value().model;
  std::vector<Literal>& all_but_one = clauses.emplace_back();
  for (Variable variable = 1; variable <= variables; ++variable) {
    all_but_one.push_back(~model.literal(variable));
  }
  const Circuit stricter = circuit_of(clauses, variables);
  check_differ(compiled, stricter);
  check_differ(formula, compile(stricter));
}

}  // namespace
}  // namespace podium::test
