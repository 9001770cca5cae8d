
#include "support/catch.hpp"
#include "support/generators.hpp"
#include "support/samples.hpp"

namespace podium::test {
namespace {

TEST_CASE("a graph typed by a person is read by its labels") {
  const Circuit commute = read_circuit(example_path("commute.dot")).circuit;
  CHECK(commute.variables().name(1) == "rain");
  CHECK(truth_table(commute) == std::vector<Assignment>{0b011, 0b100, 0b110, 0b111});
  CHECK(models_of("digraph { and -> { 3 \"-1\" true } }") == 2);
  CHECK(models_of("/* a */ digraph G { r [label=\"∨\"]; n [label=<&not;x>]; r -> n; r -> False; r -> y }") == 3);
  CHECK(models_of("digraph { root=or; and -> { or z }; or -> { x y } }") == 3);
  CHECK(models_of("digraph { AND -> x; OR -> x; OR -> y }", {.root = "OR"}) == 3);
}

TEST_CASE("a label means what Graphviz shows") {
  const auto [label, name, positive] = GENERATE(table<std::string, std::string, bool>({
      {R"("&#172;x")", "x", false},
      {R"("&#xAC;&#X78;")", "x", false},
      {R"("¬\N")", "n", false},
      {R"("\G.\N\N")", "g.nn", true},
      {R"("\\N")", "\\N", true},
      {R"("x\l")", "x", true},
      {R"("\n!x\r")", "x", false},
      {R"("heated \nseats\l")", "heated seats", true},
      {R"("&alpha;&Omega;&omega;&yuml;&szlig;&hellip;&ge;&notin;&#x1F600;")", "αΩωÿß…≥∉😀", true},
      {R"("R&D &amp;not; &what; &#0; &#xD800; &; &-;")", "R&D &not; &what; &#0; &#xD800; &; &-;", true},
      {R"(<&not;<I>x</I><sub>1</sub>>)", "x1", false},
      {R"(<a<BR ALIGN="LEFT"/>\N<!-- <b> -->&lt;\l>)", "a n<\\l", true},
      {"<\n<table><tr><td>a</td>\n<td>b</td></tr></table>>", "a b", true},
      {R"("<b>x</b>")", "<b>x</b>", true},
  }));
  const Circuit circuit = parse_circuit("digraph g { n [label=" + label + "] }").circuit;
  CHECK(circuit.variables().name(1) == name);
  CHECK(circuit.literal(circuit.root()).positive() == positive);
}

TEST_CASE("invisible edges and nodes are layout") {
  const std::string gates = R"(digraph { r [label=<<b>&or;</b>>]; g [label="AND\l"]; r -> { g z }; g -> { x y }; )";
  CHECK(models_of(gates + "g -> z [style=invis] }") == 5);
  CHECK(models_of(gates + "edge [style=\"bold, invis\"]; x -> y -> r }") == 5);
  CHECK(models_of(gates + "gap [style=invis]; x -> gap -> y [style=invis] }") == 5);
  CHECK(models_of(gates + "g -> z [style=dashed] }") == 4);
  check_contains(fault_in(gates + "\ngap [style=invis]; g -> gap }"), "f:2: the node 'gap' is invisible");
}

TEST_CASE("children keep the order of their edges") {
  const Circuit circuit = parse_circuit("digraph { a; b; or -> b; or -> a; or -> b }").circuit;
  CHECK(std::ranges::equal(circuit.children(circuit.root()), std::vector<NodeId>{1, 0, 1}));
}

TEST_CASE("faults in DOT files are reported, and leave the next read intact") {
  const auto [text, message] = GENERATE(table<std::string, std::string>({
      {"digraph {\n\nor -> ;\n}", "f:3: syntax error"},
      {"digraph {\nor -> \"x\n}", "f:2: the string that starts here is never closed"},
      {"digraph { x }\n/* open", "f:2: the comment"},
      {"digraph { x [label=<<b>x] }", "never closed"},
      {"digraph { x }\nleft over", "f:2: syntax error"},
      {"digraph { x } digraph { y }", "more than one graph"},
      {"graph { or -- x }", "undirected"},
      {"digraph {}", "the graph is empty"},
      {"digraph {\nx [label=<<o>x</o>>] }", "f:2: an overline"},
      {"digraph {\nx -> or }", "f:2: the node 'or' is a gate without children"},
      {"digraph {\nxor -> x }", "f:2: the node 'xor' has children"},
      {"digraph { or -> and -> or }", "cycle"},
      {"digraph { x\ny }", "f:2: the node 'y' has no parent"},
      {"digraph { podium=2; x }", "version '2'"},
      {"digraph { podium=1; variables=1; n [kind=literal, literal=2] }", "no variable '2'"},
  }));
  check_contains(fault_in(text), message);
  CHECK(models_of("digraph { or -> { x y } }") == 3);
}

TEST_CASE("version 1 of podium's attributes opens whole") {
  const Document document = parse_circuit(R"(digraph circuit {
    podium=1; variables=3; root=n2; names="x%7Cy||z"; lists=solutions; k=2; provenance=true;
    n0 [kind=literal, literal=1]; n1 [kind=literal, literal=-1];
    n2 [kind=or, values="4|0", solutions="1|-1", origin=9, value="4"];
    n2 -> n0 [child=1]; n2 -> n1 [child=0];
  })");
  CHECK(document.circuit.variables().name(1) == "x|y");
  CHECK(document.circuit.variables().name(3) == "z");
  CHECK(std::ranges::equal(document.circuit.children(2), std::vector<NodeId>{1, 0}));
  CHECK(document.annotations.lists.value().entries(2) ==
        std::vector<ListEntry>{{"4", {{1, true}}}, {"0", {{1, false}}}});
  CHECK(document.annotations.provenance.value().origins == std::vector<NodeId>{no_node, no_node, 9});
}

}  // namespace
}  // namespace podium::test
