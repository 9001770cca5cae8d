#include <podium/core/builder.hpp>
#include <podium/core/check.hpp>
#include <podium/core/determinism.hpp>

#include "support/catch.hpp"
#include "support/generators.hpp"

namespace podium::test {
namespace {

TEST_CASE("decomposability and smoothness are decided exactly") {
  Random random(GENERATE(range(0, 2000)));
  const Circuit circuit = random.one_in(2) ? random_nnf(random) : random_dnnf(random);
  CHECK(is_smooth(circuit) == truly_smooth(circuit));
  // Many variables take another kind of set than few.
  const Circuit widened = circuit.with_variables(Variables(random.one_in(2) ? 5000 : circuit.variable_count()));
  const auto violation = find_decomposability_violation(widened);
  REQUIRE(violation.has_value() != truly_decomposable(circuit));
  if (violation) {
    const auto mentions = [&](NodeId child) {
      return (variables_below(circuit, child) >> (violation->variable - 1)) % 2 == 1;
    };
    CHECK(circuit.kind(violation->node) == NodeKind::And);
    CHECK(std::ranges::count_if(circuit.children(violation->node), mentions) > 1);
  }
}

TEST_CASE("decomposability is exact on sets that span many words") {
  Random random(GENERATE(range(0, 200)));
  const Variable variables = random.one_in(2) ? 7000 : 1985 + random.below(65);
  CircuitBuilder builder{Variables(variables)};
  std::vector<std::vector<NodeId>> groups(2 + random.below(6));
  std::vector<NodeId> everything;
  for (Variable variable = 1, group = 0; variable <= variables; ++variable) {
    group = random.one_in(variable < 6000 ? 2500 : 2) ? random.below(groups.size()) : group;
    everything.push_back(groups[group].emplace_back(builder.literal({variable, true})));
  }
  const NodeId in_order = builder.add_gate(NodeKind::And, everything);
  const Variable repeated = random.one_in(2) ? 1 + random.below(variables) : 0;
  if (repeated != 0) {
    groups[random.below(groups.size())].push_back(builder.add_literal({repeated, false}));
  }
  std::vector<NodeId> parts(groups.size());
  std::ranges::transform(groups, parts.begin(),
                         [&](const auto& group) { return builder.add_gate(NodeKind::And, group); });
  const NodeId root = builder.add_or({in_order, builder.add_gate(NodeKind::And, parts)});
  const Circuit circuit = std::move(builder).build(root);
  CHECK(find_decomposability_violation(circuit).value_or(Violation()).variable == repeated);
  CHECK(is_smooth(circuit));
}

TEST_CASE("the cheap proof of determinism covers decision lists") {
  Random random(GENERATE(range(0, 500)));
  CHECK(unproved_disjunctions(random_ddnnf(random)).empty());
}

TEST_CASE("determinism is never proved wrongly, and SAT settles it with a witness") {
  Random random(GENERATE(range(0, 2000)));
  const Circuit circuit = random.one_in(2) ? random_nnf(random) : random_dnnf(random);
  const Determinism result = settle_determinism(circuit);
  REQUIRE(result.verdict == (truly_deterministic(circuit) ? Verdict::Holds : Verdict::Violated));
  CHECK(is_plainly_deterministic(circuit) == unproved_disjunctions(circuit).empty());
  if (result.verdict == Verdict::Violated) {
    CHECK_FALSE(is_plainly_deterministic(circuit));
    const std::vector<bool> values = evaluate(circuit, result.witness);
    CHECK(circuit.kind(result.node) == NodeKind::Or);
    CHECK(std::ranges::count_if(circuit.children(result.node), [&](NodeId child) { return values[child]; }) > 1);
  }
}

}  // namespace
}  // namespace podium::test
