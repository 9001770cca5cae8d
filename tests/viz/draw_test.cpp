#include <podium/transforms/compile.hpp>
#include <podium/transforms/topk_annotate.hpp>
#include <podium/transforms/topk_transform.hpp>
#include <podium/viz/draw.hpp>
#include <podium/viz/walkthrough.hpp>

#include "support/catch.hpp"
#include "support/generators.hpp"
#include "support/samples.hpp"
#include "support/shell.hpp"

namespace podium::test {
namespace {

std::string svg_of(const AnnotatedCircuit& circuit, const DrawOptions& options = {}) {
  return render(circuit, PictureFormat::Svg, options);
}

std::size_t nodes_in(const std::string& svg) { return occurrences(svg, "class=\"node\""); }

TEST_CASE("a small circuit is drawn whole, in each format") {
  const std::string svg = svg_of({eshop()});
  CHECK(nodes_in(svg) == 18);
  CHECK(occurrences(svg, "class=\"edge\"") == 18);
  check_contains(svg, ">¬standard<");
  CHECK(render({eshop()}, PictureFormat::Png).starts_with("\x89PNG"));
  CHECK(render({eshop()}, PictureFormat::Pdf).starts_with("%PDF"));
}

TEST_CASE("annotations appear on the nodes") {
  const Objective objective = eshop_utility().objective();
  CHECK(occurrences(svg_of({eshop(), {topk_annotate(eshop(), objective, {2})}}), ">[5, 3]<") == 2);
  check_contains(svg_of({eshop(), {topk_annotate(eshop(), objective, {2, ListContent::Solutions})}}),
                 ">5: bank, card, high, ¬standard<");
  const std::string copies = svg_of(topk_transform({eshop()}, objective, {.k = 2, .keep_unused = true}));
  CHECK(occurrences(copies, "class=\"cluster\"") == 9);
  check_contains(copies, ">unused");
}

TEST_CASE("a highlight marks the edges of one proof tree") {
  const Model best = eshop_utility().objective().top_solutions(eshop()).next().value().model;
  // Root, two ANDs, an OR and the cube below them: eight edges, each with an arrowhead.
  CHECK(occurrences(svg_of({eshop()}, {.highlight = best}), "<polygon fill=\"#d55e00\"") == 8);
}

TEST_CASE("a large circuit is drawn within its bound, with stubs for the rest") {
  Random random(GENERATE(range(0, 6)));
  const Circuit circuit = compile(circuit_of(random_clauses(random, 60, 90, 10), 60));
  const std::size_t bound = 5 + random.below(60);
  const auto around = random.one_in(2) ? std::optional(circuit.node_count() / 2) : std::nullopt;
  const std::string svg = svg_of({circuit}, {.max_nodes = bound, .around = around});
  CHECK((nodes_in(svg) >= 2 && nodes_in(svg) <= bound));
  check_contains(svg, "left out of");
}

TEST_CASE("a stub gives the size of what it stands for") {
  // Two levels show x1 ∨ (¬x1 ∧ ...) and hide a chain on 999 variables, which has 4 * 999 - 3 nodes.
  check_contains(svg_of({decision_chain(1000)}, {.depth = 1}), ">3,993 nodes<");
  CHECK_THROWS_AS(svg_of({eshop()}, {.around = 18}), UsageError);
}

TEST_CASE("the best models' nodes are drawn first") {
  const Circuit circuit =
      parse_circuit(lines("nnf 12 0 4/L 1/L -1/L 2/L 3/A 1 2/A 1 4/A 2 0 5/A 1 3/A 1 7/A 1 8/A 2 1 9/O 1 2 6 10"))
          .circuit;
  for (const bool first : {true, false}) {
    Model model(4);
    for (const Literal literal : {Literal(1, first), Literal(2, true), Literal(3, true)}) {
      model.set(literal);
    }
    const std::string svg = svg_of({circuit}, {.max_nodes = 8, .best_models = {model}});
    CHECK(occurrences(svg, ">#4<") == (first ? 1 : 0));
    CHECK(occurrences(svg, ">#7<") == (first ? 0 : 1));
  }
}

TEST_CASE("names stay text in SVG and in the page") {
  const Shell shell;
  std::vector<std::string> names = awkward_names();
  names.insert(names.end(), {"bell\a\x80", std::string(20'000, 'x')});
  const Circuit circuit = decision_chain(10).with_variables(Variables(10, names));
  Walkthrough(shell.path("steps"), names[2]).add({"input"}, {circuit});

  const std::string texts = shell.output(R"(python3 -c 'import sys, xml.etree.ElementTree as tree
sys.stdout.buffer.write("".join(f"{e.text}\n" for e in tree.parse("steps/00-input.svg").iter() if e.tag.endswith("text")).encode())')");
  for (const std::string& name : awkward_names()) {
    check_contains(texts, '\n' + name + '\n');
  }
  const std::string page = shell.read("steps/index.html");
  CHECK(occurrences(page, "<script") == 2);
  CHECK(occurrences(page, "</script") == 2);
}

}  // namespace
}  // namespace podium::test
