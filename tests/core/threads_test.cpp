#include <future>
#include <podium/core/count.hpp>
#include <podium/core/sample.hpp>
#include <podium/transforms/compile.hpp>
#include <podium/transforms/topk_annotate.hpp>

#include "support/catch.hpp"
#include "support/generators.hpp"

namespace podium::test {
namespace {

TEST_CASE("one circuit serves many threads with their own weights and assumptions", "[threads]") {
  Random source(7);
  constexpr Variable variables = 60;
  std::vector<std::string> names;
  for (Variable variable = 1; variable <= variables; ++variable) {
    names.push_back("part " + std::to_string(variable));
  }
  const Circuit circuit = compile(circuit_of(random_clauses(source, variables, 80, 8), variables))
                              .with_variables(Variables(variables, names));
  REQUIRE(count_models(circuit) > 1000);
  const Sampler sampler(circuit);
  const Objective common = random_almost_strict_preference(source, variables).objective();
  const NodeLists lists = topk_annotate(circuit, common, {5, ListContent::Solutions});

  const auto serve = [&](int user) {
    Random random(user);
    const Objective own = random_almost_strict_preference(random, variables).objective();
    const Assumptions assumptions{circuit.variables().parse_literal("Part " + std::to_string(1 + user))};
    std::string answer = count_models(circuit, assumptions).get_str() + lists.entries(circuit.root()).back().value;
    for (const auto& solution : own.top_solutions(circuit, {assumptions}).take(10)) {
      answer += ' ' + solution.value + '/' + common.value_of(solution.model);
    }
    for (const auto& entry : common.top_values(circuit, 3, assumptions)) {
      answer += ' ' + entry.models.get_str();
    }
    std::mt19937_64 generator(static_cast<std::uint64_t>(user));
    return answer + ' ' + own.value_of(sampler.draw(generator));
  };
  std::vector<std::future<std::string>> answers;
  answers.reserve(16);
  for (int user = 0; user < 16; ++user) {
    answers.push_back(std::async(std::launch::async, serve, user));
  }
  for (int user = 0; auto& answer : answers) {
    CHECK(answer.get() == serve(user++));
  }
}

TEST_CASE("compilations that run side by side give the very same circuit", "[threads]") {
  Random random(3);
  const Circuit formula = circuit_of(random_clauses(random, 100, 200, 16), 100);
  auto other = std::async(std::launch::async, [&] { return compile(formula); });
  const Circuit ours = compile(formula);
  const Circuit theirs = other.get();
  CHECK(ours.edge_count() > 50'000);
  CHECK(ours.edge_count() == theirs.edge_count());
  CHECK(count_models(ours) == count_models(theirs));
}

}  // namespace
}  // namespace podium::test
