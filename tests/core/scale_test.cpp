#include <podium/core/builder.hpp>
#include <podium/core/check.hpp>
#include <podium/core/count.hpp>
#include <podium/core/sample.hpp>
#include <podium/formats/read.hpp>
#include <podium/formats/write.hpp>
#include <podium/transforms/pipeline.hpp>

#include "support/catch.hpp"
#include "support/generators.hpp"

namespace podium::test {
namespace {

/// `x1 ∧ (x2 ∧ ...)` with a single-child OR between each two, and the last variable free.
Circuit conjunction_chain(Variable variables) {
  CircuitBuilder builder{Variables(variables)};
  NodeId rest = builder.constant(true);
  for (Variable variable = variables - 1; variable > 0; --variable) {
    rest = builder.add_or({builder.add_and({builder.literal({variable, true}), rest})});
  }
  return std::move(builder).build(rest);
}

TEST_CASE("a chain a million nodes deep goes through every query and pass") {
  constexpr Variable variables = 500'001;
  const Circuit circuit = parse_circuit(format_circuit(conjunction_chain(variables), Format::D4)).circuit;
  const Weights weights{{{{1, true}, Decimal(5)}, {{variables, false}, Decimal(2)}}};
  const Objective objective = make_objective(variables, {&weights, 1});

  CHECK(is_decomposable(circuit));
  CHECK(unproved_disjunctions(circuit).empty());
  CHECK(count_models(circuit) == 2);
  for (const SolutionMethod method : {SolutionMethod::Automatic, SolutionMethod::Lists}) {
    const auto best = objective.top_solutions(circuit, {{}, method}).take(3);
    REQUIRE(best.size() == 2);
    CHECK((best[0].value == "7" && best[1].value == "5"));
  }
  std::mt19937_64 generator;
  CHECK(Sampler(circuit).draw(generator)[variables - 1]);
  const auto pipeline = Pipeline::parse("topk-transform:k=1,smooth,binarize,reduce,simplify");
  CHECK(count_models(pipeline.run({circuit}, {objective}).circuit) == 1);
}

TEST_CASE("a deep chain of decisions has its exponentially many models") {
  constexpr Variable variables = 40'000;
  const Circuit circuit = decision_chain(variables);
  Weights weights;
  for (Variable variable = 1; variable <= variables; ++variable) {
    weights.entries.push_back({{variable, true}, Decimal(variables + 1 - variable)});
  }
  const Objective objective = make_objective(variables, {&weights, 1}, {.minimize = true});
  CHECK(count_models(circuit) == (mpz_class(1) << variables) - 1);
  CHECK(objective.top_solutions(circuit).take(4).back().value == "3");
  // The partitions of 6 into distinct parts: 6, 5 + 1, 4 + 2 and 3 + 2 + 1.
  CHECK(objective.top_values(circuit, 6).back().models == 4);
  CHECK(Pipeline::parse("smooth").run({circuit}).circuit.edge_count() < 5 * circuit.edge_count());
}

}  // namespace
}  // namespace podium::test
