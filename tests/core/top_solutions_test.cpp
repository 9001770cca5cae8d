#include <gmpxx.h>

#include <podium/core/builder.hpp>
#include <podium/core/semigroups.hpp>
#include <podium/core/top_solutions.hpp>
#include <ranges>

#include "support/catch.hpp"
#include "support/generators.hpp"

namespace podium::test {
namespace {

static_assert(std::ranges::input_range<Solutions<int>>);

TEST_CASE("both algorithms list every model once, best first") {
  Random random(GENERATE(range(0, 4000)));
  const Circuit circuit = random.one_in(2) ? random_ddnnf(random) : random_dnnf(random);
  const Preference preference = random_preference(random, circuit.variable_count());
  const Assumptions assumptions = random_assumptions(random, circuit.variable_count());
  const std::vector<Assignment> models = truth_table(circuit, assumptions);
  const auto expected = preference.ranked(models);

  for (const SolutionMethod method : {SolutionMethod::Automatic, SolutionMethod::Lists}) {
    std::vector<Assignment> listed;
    std::vector<Preference::Value> printed;
    std::vector<Preference::Value> actual;
    for (const auto& solution : preference.objective().top_solutions(circuit, {assumptions, method})) {
      actual.push_back(preference.value_of(listed.emplace_back(assignment_of(solution.model))));
      printed.push_back(value_in(solution.value));
    }
    std::ranges::sort(listed);
    CHECK(listed == models);
    CHECK(actual == expected);
    CHECK(printed == expected);
  }
}

TEST_CASE("the paper's example has the values 5, 3, 3 and 2") {
  ValueFunction values(Sum<int>(), 4);
  values.set({1, true}, 2);
  values.set({2, true}, 2);
  values.set({3, true}, 1);
  auto solutions = top_solutions(eshop(), values);
  const auto best = solutions.take(3);
  REQUIRE(best.size() == 3);
  CHECK(std::vector{best[0].value, best[1].value, best[2].value} == std::vector{5, 3, 3});
  CHECK(assignment_of(best[0].model) == 0b0111);
  CHECK(solutions.take(9).size() == 1);
  CHECK_FALSE(solutions.next());
}

TEST_CASE("overlapping branches do not make the enumeration exponential") {
  CircuitBuilder builder(Variables(2));
  NodeId node = builder.literal({1, true});
  NodeId truth = builder.constant(true);
  for (int level = 0; level < 200; ++level) {
    node = builder.add_or({node, node});
    truth = builder.add_and({truth, truth});
  }
  const NodeId root = builder.add_and({node, truth});
  const Circuit circuit = std::move(builder).build(root);
  CHECK(top_solutions(circuit, ValueFunction(Sum<int>(), 2)).take(9).size() == 2);
}

TEST_CASE("a query on a circuit that is not decomposable fails rather than misleads") {
  const Circuit circuit = circuit_of({{{1, true}}, {{1, false}}}, 1);
  const auto method = GENERATE(SolutionMethod::Automatic, SolutionMethod::Lists);
  check_contains(error_of([&] {
                   return top_solutions(circuit, ValueFunction(Sum<int>(), 1), {{}, method}).next();
                 }),
                 "not decomposable");
}

TEST_CASE("a negative factor is refused, as it would break the order") {
  const ValueFunction values(Product<mpq_class>(), 4, mpq_class(-1));
  CHECK_THROWS_AS(top_solutions(eshop(), values, {{}, GENERATE(SolutionMethod::Automatic, SolutionMethod::Lists)}),
                  UsageError);
}

TEST_CASE("a sum that overflows its type throws") {
  const ValueFunction values(Sum<int>(), 4, std::numeric_limits<int>::max());
  CHECK_THROWS_AS(top_solutions(eshop(), values).next(), LimitError);
  CHECK_THROWS_AS(top_solutions(eshop(), ValueFunction(Sum<int>(), 3)), UsageError);
}

}  // namespace
}  // namespace podium::test
