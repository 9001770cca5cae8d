#include <podium/core/check.hpp>
#include <podium/core/count.hpp>
#include <podium/transforms/project.hpp>
#include <set>

#include "support/catch.hpp"
#include "support/generators.hpp"

namespace podium::test {
namespace {

std::vector<Variable> random_shown(Random& random, Variable variables) {
  std::vector<Variable> shown;
  const std::uint32_t share = 1 + random.below(4);
  for (Variable variable = 1; variable <= variables; ++variable) {
    if (random.below(5) < share) {
      shown.push_back(variable);
    }
  }
  return shown;
}

Circuit checked_projection(const Circuit& input, const std::vector<Variable>& shown) {
  std::set<Assignment> wanted;
  for (const Assignment model : truth_table(input)) {
    Assignment part = 0;
    for (std::size_t place = 0; place < shown.size(); ++place) {
      part |= ((model >> (shown[place] - 1)) & 1U) << place;
    }
    wanted.insert(part);
  }
  Circuit projected = project(input, shown);
  REQUIRE(projected.variable_count() == shown.size());
  CHECK(truth_table(projected) == std::vector(wanted.begin(), wanted.end()));
  CHECK(truly_decomposable(projected));
  CHECK(truly_deterministic(projected));
  CHECK(is_plainly_deterministic(projected));
  return projected;
}

TEST_CASE("projected CNFs, compiled or not, match their truth tables") {
  Random random(GENERATE(range(0, 1500)));
  const Variable variables = 1 + random.below(11);
  const Clauses clauses =
      random_clauses(random, variables, random.below(4 * std::size_t{variables}), 1 + random.below(variables + 3));
  const Circuit formula = circuit_of(clauses, variables);
  checked_projection(random.one_in(2) ? formula : compile(formula), random_shown(random, variables));
}

TEST_CASE("projected NNFs, DNNFs and d-DNNFs match their truth tables") {
  Random random(GENERATE(range(0, 3000)));
  const Circuit input = random.one_in(3)   ? random_nnf(random)
                        : random.one_in(2) ? random_dnnf(random)
                                           : random_ddnnf(random);
  checked_projection(input, random_shown(random, input.variable_count()));
}

TEST_CASE("a formula and its compiled circuit have the projection that trying each assignment finds") {
  Random random(GENERATE(range(0, 60)));
  const Variable variables = 30 + random.below(20);
  // Dense enough that resolution leaves hidden variables to the search.
  Clauses clauses(std::size_t{variables} * (4 + random.below(3)));
  for (auto& clause : clauses) {
    const Variable first = random.below(variables - 10);
    for (int literal = 0; literal < 4; ++literal) {
      clause.emplace_back(first + 1 + random.below(11), random.one_in(2));
    }
  }
  std::vector<Variable> shown;
  for (Variable variable = 1 + random.below(8); variable <= variables && shown.size() < 8;
       variable += 1 + random.below(4)) {
    shown.push_back(variable);
  }
  const Circuit formula = circuit_of(clauses, variables);
  const Circuit whole = compile(formula);
  std::vector<Assignment> wanted;
  for (Assignment assignment = 0; assignment < 1U << shown.size(); ++assignment) {
    Assumptions fixed;
    for (const Variable variable : shown) {
      fixed.emplace_back(variable, ((assignment >> fixed.size()) & 1U) != 0);
    }
    if (count_models(whole, fixed) > 0) {
      wanted.push_back(assignment);
    }
  }
  for (const Circuit& input : {formula, whole}) {
    const Circuit projected = project(input, shown);
    CHECK(truth_table(projected) == wanted);
    CHECK(count_models(projected) == wanted.size());
  }
}

TEST_CASE("a deep d-DNNF is projected without a search") {
  constexpr Variable variables = 20'000;
  const Variable hidden = GENERATE(1U, 10'000U, 20'000U);
  Clauses clauses;
  std::vector<Variable> shown;
  for (Variable variable = 1; variable <= variables; ++variable) {
    if (variable > 1) {
      clauses.push_back({{variable - 1, false}, {variable, true}});
    }
    if (variable != hidden) {
      shown.push_back(variable);
    }
  }
  bool searched = false;
  const Circuit projected = project(compile(circuit_of(clauses, variables)), shown,
                                    {.progress = [&](const CompileProgress&) { searched = true; }});
  CHECK(count_models(projected) == variables);
  CHECK(is_plainly_deterministic(projected));
  CHECK_FALSE(searched);
}

TEST_CASE("a projection keeps the names and numbers of its variables, and wants them in order") {
  const Circuit shop = eshop();
  const Circuit projected = project(shop, std::vector<Variable>{2, 4});
  CHECK(projected.variables().number(2) == 4);
  CHECK(projected.variables().name(1) == shop.variables().name(2));
  CHECK(count_models(project(shop, {})) == 1);
  CHECK_THROWS_AS(project(shop, std::vector<Variable>{4, 2}), UsageError);
}

TEST_CASE("hidden helpers of wide constraints leave a linear circuit") {
  const Variable n = GENERATE(20U, 32U, 33U, 400U);
  std::vector<Variable> shown;
  Clauses clauses(1);
  for (Variable variable = 1; variable <= n; ++variable) {
    shown.push_back(variable);
  }
  Variable variables = 2 * n;
  mpz_class models = (mpz_class(1) << n) - 1;
  SECTION("a selector of one true variable") {
    const bool exclusive = GENERATE(false, true);
    for (const Variable variable : shown) {
      clauses[0].emplace_back(n + variable, true);
      clauses.push_back({{n + variable, false}, {variable, true}});
      for (Variable earlier = 1; exclusive && earlier < variable; ++earlier) {
        clauses.push_back({{n + variable, false}, {n + earlier, false}});
      }
    }
  }
  SECTION("a sequential counter for one to three") {
    variables = 4 * n;
    const auto more_than = [&](Variable count, Variable last) { return Literal((count + 1) * n + last, true); };
    for (const Variable last : shown) {
      const Literal member(last, true);
      clauses[0].push_back(member);
      clauses.push_back({~member, more_than(0, last)});
      for (Variable count = 0; last > 1 && count < 3; ++count) {
        clauses.push_back({~more_than(count, last - 1), more_than(count, last)});
        clauses.push_back({~more_than(count, last - 1), ~member, count < 2 ? more_than(count + 1, last) : ~member});
      }
    }
    models = n + n * (n - 1) / 2 + n * (n - 1) * (n - 2) / 6;
  }
  const Circuit projected = project(circuit_of(clauses, variables), shown);
  CHECK(count_models(projected) == models);
  CHECK(is_plainly_deterministic(projected));
  CHECK(projected.edge_count() < 200 * std::size_t{n});
}

}  // namespace
}  // namespace podium::test
