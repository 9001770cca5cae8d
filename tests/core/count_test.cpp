#include <podium/core/builder.hpp>
#include <podium/core/check.hpp>
#include <podium/core/count.hpp>

#include "support/catch.hpp"
#include "support/generators.hpp"

namespace podium::test {
namespace {

TEST_CASE("counts match truth tables") {
  Random random(GENERATE(range(0, 3000)));
  const Circuit circuit = random_ddnnf(random);
  const Assumptions assumptions = random_assumptions(random, circuit.variable_count());
  CHECK(count_models(circuit, assumptions) == truth_table(circuit, assumptions).size());
}

TEST_CASE("counts are exact on both sides of a machine word") {
  const auto length = GENERATE(as<Variable>(), 1, 31, 61, 62, 63, 64, 65, 130);
  const Variable free = 3;
  // Three chains on separate variables, so that large numbers are both added and multiplied.
  CircuitBuilder builder{Variables(3 * length + free)};
  std::vector<NodeId> chains(3, builder.constant(false));
  for (Variable variable = 1; variable <= 3 * length; ++variable) {
    NodeId& chain = chains[variable % 3];
    chain = builder.add_or(
        {builder.literal({variable, true}), builder.add_and({builder.literal({variable, false}), chain})});
  }
  const NodeId root = builder.add_gate(NodeKind::And, chains);
  const mpz_class each = (mpz_class(1) << length) - 1;
  const Circuit circuit = std::move(builder).build(root);
  CHECK(count_models(circuit) == (each * each * each) << free);
}

TEST_CASE("a count that the arithmetic shows to be wrong is refused") {
  const NodeKind kind = GENERATE(NodeKind::And, NodeKind::Or);
  CircuitBuilder builder(Variables(1));
  NodeId node = builder.literal({1, true});
  for (int level = 0; level < 200; ++level) {
    node = builder.add_gate(kind, std::array{node, node});
  }
  const Circuit circuit = std::move(builder).build(node);
  check_contains(error_of([&] { return count_models(circuit); }),
                 kind == NodeKind::And ? "not decomposable" : "not deterministic");
}

}  // namespace
}  // namespace podium::test
