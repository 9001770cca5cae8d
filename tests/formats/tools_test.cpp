#include <fmt/format.h>

#include <podium/formats/write.hpp>
#include <podium/transforms/pipeline.hpp>

#include "support/catch.hpp"
#include "support/generators.hpp"
#include "support/samples.hpp"
#include "support/shell.hpp"

namespace podium::test {
namespace {

/// Newer systems ship ABC only as a part of Yosys.
std::string abc(const Shell& shell, const std::string& commands) {
  return shell.output("$(command -v berkeley-abc || command -v yosys-abc) -c '" + commands + "'");
}

/// ABC exits with 0 whatever happens, so its words decide.
std::string cec(const Shell& shell, const std::string& first, const std::string& second) {
  return abc(shell, "cec " + first + ' ' + second);
}

constexpr std::string_view equivalent = "Networks are equivalent";

TEST_CASE("ABC proves BLIF equivalent before and after podium's passes") {
  const Shell shell;
  Random random(GENERATE(range(0, 12)));
  const Circuit input = random.one_in(2) ? random_nnf(random) : circuit_of(random_clauses(random, 30, 45, 9), 30);
  const auto pipeline =
      Pipeline::parse(random.pick<const char*>({"compile", "binarize,smooth,reduce", "compile,smooth,simplify"}));
  write_circuit(shell.path("before.blif"), input, Format::Blif, {.certificate = Certificate{false, {1, 2}}});
  write_circuit(shell.path("after.blif"), pipeline.run({input}).circuit, Format::Blif);
  check_contains(cec(shell, "before.blif", "after.blif"), equivalent);
}

TEST_CASE("ABC tells a transformed circuit from its source") {
  const Shell shell;
  shell.output(
      "podium convert eshop.nnf -o all.blif && podium run eshop.nnf --names eshop.cnf -w utility.csv -p "
      "topk-transform:k=2 -o top.nnf"
      " && podium convert top.nnf -o top.blif");
  check_contains(cec(shell, "all.blif", "top.blif"), "NOT EQUIVALENT");
}

TEST_CASE("each output of a multiplier from ABC survives conversion and compilation") {
  const Shell shell;
  abc(shell,
      "gen -m -N 4 nested.blif; read nested.blif; strash; if -K 5; write_blif lut.blif; "
      "cone -a -O 3; write_blif cone.blif");
  const std::string output = parse_circuit(shell.read("cone.blif")).output;
  for (const std::string command : {"convert nested.blif", "convert lut.blif", "compile nested.blif"}) {
    shell.output(fmt::format("podium {} --root {} -o ours.blif", command, output));
    check_contains(cec(shell, "cone.blif", "ours.blif"), equivalent);
  }
}

TEST_CASE("podium reads Yosys's BLIF") {
  const Shell shell;
  shell.write("less.v",
              "module half(input [2:0] a, b, output y); assign y = a < b; endmodule\n"
              "module top(input [2:0] a, b, c, output y);\n"
              "  wire p, q; half first(a, b, p), second(b, c, q); assign y = p & q;\nendmodule\n");
  const std::string options = GENERATE("", "-conn -cname -attr -param");
  shell.output("yosys -q -p 'read_verilog less.v; synth -top top; write_blif " + options + " less.blif'");
  // a < b < c has as many solutions as there are sets of three among eight numbers.
  CHECK(shell.output("podium count less.blif") == "56\n");
}

TEST_CASE("Yosys reads podium's BLIF, and what it writes back is the same function") {
  const Shell shell;
  Clauses clauses(1);
  for (Variable variable = 1; variable <= 14; ++variable) {
    clauses[0].emplace_back(variable, variable % 3 == 0);
  }
  for (const Circuit& circuit : {eshop(), circuit_of(clauses, 14), circuit_of({}, 2)}) {
    write_circuit(shell.path("ours.blif"), circuit, Format::Blif, {.certificate = Certificate()});
    shell.output("yosys -q -p 'read_blif ours.blif; synth -noabc; write_blif theirs.blif'");
    CHECK(shell.output("podium check ours.blif --equivalent theirs.blif") == "equivalent     holds\n");
  }
}

TEST_CASE("dot accepts podium's DOT, and podium reads what dot makes of it") {
  const Shell shell;
  const Circuit circuit = decision_chain(8).with_variables(Variables(8, awkward_names()));
  write_circuit(shell.path("ours.dot"), circuit, Format::Dot);
  const Outcome drawn = shell.run("dot -Tsvg ours.dot");
  CHECK((drawn.status == 0 && drawn.err.empty()));
  const Circuit back = parse_circuit(shell.output("dot -Tdot ours.dot")).circuit;
  CHECK(truth_table(back) == truth_table(circuit));
  CHECK(back.variables().name(2) == awkward_names()[1]);
}

TEST_CASE("a MaxSAT solver finds podium's best value in its WCNF") {
  const Shell shell;
  const std::string query = " ebike.cnf -w parts.csv --column price --minimize --assume belt";
  const std::string best = json_fields(shell.output("podium topk" + query + " -k 1 --json"), "value").at(0);
  shell.output("podium convert" + query + " -o ebike.wcnf");
  CHECK(shell.read("ebike.wcnf").starts_with("c value = 0 + 0.1 * cost\n"));
  check_contains(shell.run("clasp ebike.wcnf | grep '^o ' | tail -1").out,
                 "o " + Decimal::parse(best).value().in_units(-1).get_str() + '\n');
}

}  // namespace
}  // namespace podium::test
