#include <podium/core/check.hpp>
#include <podium/transforms/rewrites.hpp>
#include <set>

#include "support/catch.hpp"
#include "support/generators.hpp"

namespace podium::test {
namespace {

Circuit any_circuit(Random& random) { return random.one_in(3) ? random_nnf(random) : random_ddnnf(random); }

void check_keeps_properties(const Circuit& input, const Circuit& output) {
  CHECK((truly_decomposable(output) || !truly_decomposable(input)));
  CHECK((truly_deterministic(output) || !truly_deterministic(input)));
  CHECK((truly_smooth(output) || !truly_smooth(input)));
  CHECK((is_binary(output) || !is_binary(input)));
  CHECK((is_reduced(output) || !is_reduced(input)));
  for (NodeId node = 0; node < output.node_count(); ++node) {
    REQUIRE(output.is_reachable(node));
  }
}

TEST_CASE("binarize keeps the models and leaves only binary gates") {
  Random random(GENERATE(range(0, 500)));
  const Circuit input = random.one_in(2) ? any_circuit(random) : smooth(any_circuit(random));
  const Circuit output = binarize(input);
  CHECK(truth_table(output) == truth_table(input));
  for (NodeId node = 0; node < output.node_count(); ++node) {
    REQUIRE(output.children(node).size() == (output.is_gate(node) ? 2 : 0));
  }
  check_keeps_properties(input, output);
}

TEST_CASE("binarize makes balanced trees") {
  Clauses clause(1);
  for (Variable variable = 1; variable <= 1024; ++variable) {
    clause[0].emplace_back(variable, true);
  }
  const Circuit tree = binarize(circuit_of(clause, 1024));
  for (const std::size_t side : {0U, 1U}) {
    std::size_t depth = 0;
    for (NodeId node = tree.root(); tree.is_gate(node); node = tree.children(node)[side]) {
      ++depth;
    }
    CHECK(depth == 10);
  }
}

TEST_CASE("smooth keeps the models and evens out every OR") {
  Random random(GENERATE(range(0, 500)));
  const Circuit input = random.one_in(2) ? any_circuit(random) : binarize(reduce(any_circuit(random)));
  const Circuit output = smooth(input);
  CHECK(truth_table(output) == truth_table(input));
  CHECK(truly_smooth(output));
  check_keeps_properties(input, output);
}

TEST_CASE("reduce keeps the models and leaves no inner constant") {
  Random random(GENERATE(range(0, 500)));
  const Circuit input = random.one_in(2) ? any_circuit(random) : binarize(smooth(any_circuit(random)));
  const Circuit output = reduce(input);
  CHECK(truth_table(output) == truth_table(input));
  for (NodeId node = 0; node < output.node_count(); ++node) {
    REQUIRE((!output.is_constant(node) || output.node_count() == 1));
  }
  check_keeps_properties(input, output);
}

TEST_CASE("simplify keeps the models and leaves no two nodes alike") {
  Random random(GENERATE(range(0, 500)));
  const Circuit input = random.one_in(2) ? any_circuit(random) : binarize(smooth(any_circuit(random)));
  const Circuit output = simplify(input);
  CHECK(truth_table(output) == truth_table(input));
  std::set<std::tuple<NodeKind, Literal, std::set<NodeId>>> shapes;
  for (NodeId node = 0; node < output.node_count(); ++node) {
    const auto children = output.children(node);
    REQUIRE(children.size() != 1);
    REQUIRE(shapes.emplace(output.kind(node), output.literal(node), std::set<NodeId>(children.begin(), children.end()))
                .second);
  }
  check_keeps_properties(input, output);
}

TEST_CASE("condition keeps the models that agree with its literals") {
  Random random(GENERATE(range(0, 500)));
  const Circuit input = random.one_in(2) ? any_circuit(random) : binarize(smooth(any_circuit(random)));
  const Assumptions literals = random_assumptions(random, input.variable_count());
  const Circuit output = condition(input, literals);
  CHECK(truth_table(output) == truth_table(input, literals));
  check_keeps_properties(input, output);
}

}  // namespace
}  // namespace podium::test
