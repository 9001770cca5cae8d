#include <boost/graph/topological_sort.hpp>
#include <podium/core/builder.hpp>
#include <podium/core/graph.hpp>

#include "support/catch.hpp"
#include "support/generators.hpp"

namespace podium::test {
namespace {

TEST_CASE("a circuit's graph has its edges in order, parallel ones included") {
  CircuitBuilder builder(Variables(2));
  const NodeId first = builder.literal({1, true});
  const NodeId second = builder.literal({2, false});
  const NodeId root = builder.add_or({second, first, second});
  const Circuit circuit = std::move(builder).build(root);

  const Graph& graph = circuit.graph();
  const auto targets = adjacent_vertices(root, graph);
  CHECK(std::vector<NodeId>(targets.first, targets.second) == std::vector{second, first, second});
  CHECK(num_vertices(graph) == 3);
  CHECK(num_edges(graph) == 3);
  CHECK(&*targets.first == circuit.children(root).data());
}

TEST_CASE("Boost's topological sort accepts a circuit") {
  Random random(GENERATE(range(0, 20)));
  const Circuit circuit = random_nnf(random);
  std::vector<NodeId> order;
  std::vector<boost::default_color_type> colours(circuit.node_count());
  boost::topological_sort(circuit.graph(), std::back_inserter(order), boost::color_map(colours.data()));
  CHECK(order.size() == circuit.node_count());
  CHECK(std::ranges::is_sorted(order));
}

TEST_CASE("the builder refuses what is not a circuit") {
  CircuitBuilder builder(Variables(1));
  CHECK_THROWS_AS(builder.literal({2, true}), UsageError);
  CHECK_THROWS_AS(builder.add_and({0}), UsageError);
  CHECK_THROWS_AS(builder.add_gate(NodeKind::Literal, {}), UsageError);
  CHECK_THROWS_AS(std::move(builder).build(0), UsageError);
  CHECK_THROWS_AS(eshop().with_variables(Variables(3)), UsageError);
}

TEST_CASE("literals are read by number or by name") {
  const Variables variables(6, {"Bank", "card", "CARD", "Größe XL", "-5%", "2"});
  const auto number = [&](const char* text) { return variables.parse_literal(text).dimacs(); };
  const auto fault = [&](const char* text) { return error_of([&] { return number(text); }); };
  CHECK(number("3") == 3);
  CHECK(number(" bank ") == 1);
  CHECK(number("GRÖßE\u00A0xl") == 4);
  CHECK(number("CARD") == 3);
  CHECK(number("-5%") == 5);
  for (const char* negated : {"-1", "!Bank", "~bank", "¬ Bank"}) {
    CHECK(number(negated) == -1);
  }
  CHECK(number("var:2") == 2);
  CHECK(number("!name:2") == -6);
  check_contains(fault("2"), "write var:2 or name:2");
  check_contains(fault("Card"), "names both variable 2 and variable 3");
  check_contains(fault("bnak"), "did you mean 'Bank'?");
  check_contains(fault("7"), "the variables are 1 to 6");
  check_contains(fault("0"), "no variable '0'");
}

}  // namespace
}  // namespace podium::test
