#include <fmt/format.h>

#include <podium/formats/write.hpp>

#include "support/catch.hpp"
#include "support/generators.hpp"
#include "support/samples.hpp"
#include "support/shell.hpp"

namespace podium::test {
namespace {

/// The warnings on reading `circuit` with the names of the CNF that has `clauses` from line 3 on.
std::string warnings_with_names(const Shell& shell, const Circuit& circuit, const Clauses& clauses) {
  std::string text = fmt::format("c 1 first\np cnf {} {}\n", circuit.variable_count(), clauses.size());
  for (const auto& clause : clauses) {
    for (const Literal literal : clause) {
      text += fmt::format("{} ", literal.dimacs());
    }
    text += "0\n";
  }
  shell.write("names.cnf", text);
  std::string heard;
  static_cast<void>(parse_circuit(
      format_circuit(circuit, Format::C2d), "f",
      {.names_file = shell.path("names.cnf"), .warnings = [&](const auto& warning) { heard += warning; }}));
  return heard;
}

TEST_CASE("names from a CNF give a warning exactly if a model breaks a clause") {
  const Shell shell;
  for (int seed = 0; seed < 300; ++seed) {
    INFO(seed);
    Random random(seed);
    const Circuit circuit = seed % 2 == 0 ? random_dnnf(random) : random_nnf(random);
    const std::vector<Assignment> models = truth_table(circuit);
    Clauses implied;
    Clauses broken;
    for (std::uint32_t tries = circuit.variable_count() == 0 ? 0 : seed % 2 == 0 ? 200 : 25; tries > 0; --tries) {
      std::vector<Literal> clause(random.below(6));
      std::ranges::generate(clause, [&] { return random.literal(circuit.variable_count()); });
      const auto satisfies = [&](Assignment model) {
        return std::ranges::any_of(clause, [&](Literal literal) {
          return ((model >> (literal.variable() - 1) & 1U) != 0) == literal.positive();
        });
      };
      (std::ranges::all_of(models, satisfies) ? implied : broken).push_back(clause);
    }
    CHECK(warnings_with_names(shell, circuit, implied).empty());
    if (!broken.empty()) {
      implied.push_back(broken[0]);
      check_contains(warnings_with_names(shell, circuit, implied),
                     fmt::format("names.cnf:{}: a model of f breaks this clause", implied.size() + 2));
    }
  }
}

TEST_CASE("a CNF that is numbered anew is noticed at any size") {
  const Shell shell;
  const Variable variables = GENERATE(20U, 2'000U, 20'000U);
  // Each variable implies the next, or they come in pairs of opposites.
  const bool is_chain = GENERATE(true, false);
  Clauses clauses;
  Clauses shifted;
  for (Variable variable = 1; variable + 2 < variables; variable += is_chain ? 1 : 2) {
    clauses.push_back({{variable, false}, {variable + 1, is_chain}});
    shifted.push_back({{variable + 2, false}, {variable + 1, is_chain}});
  }
  // Only the pairs are decomposable.
  const Circuit circuit = circuit_of(clauses, variables);
  CHECK(warnings_with_names(shell, circuit, clauses).empty());
  check_contains(warnings_with_names(shell, circuit, shifted), "breaks this clause");
}

TEST_CASE("names come from any file that has some") {
  const Shell shell;
  const Circuit named = circuit_of({{{1, true}}}, 2).with_variables(Variables(2, {"Root", "b"}));
  for (const Format format : {Format::Cnf, Format::Wcnf, Format::Blif, Format::Dot, Format::Podium}) {
    write_circuit(shell.path(std::string(format_name(format))), named, format);
  }
  shell.write("uvl", lines("features/\tRoot/\t\toptional/\t\t\tb/"));
  shell.write("comments", lines("c 1 Root/c 2 b/"));
  shell.write("soft", lines("c 2 b/h 1 0/3 1 2 0/"));
  const std::string circuit = lines("nnf 1 0 2/L 1/");
  for (const std::string file : {"cnf", "wcnf", "blif", "dot", "podium", "uvl", "comments", "soft"}) {
    CHECK(parse_circuit(circuit, "f", {.names_file = shell.path(file)}).circuit.variables().name(2) == "b");
  }
  shell.write("nnf", circuit);
  check_contains(fault_in(circuit, {.names_file = shell.path("nnf")}), "an nnf file has no names");

  const Document soft = parse_circuit(lines("h 1 0/3 1 2 0/"), "f", {.names_file = shell.path("cnf")});
  CHECK(soft.circuit.variables().visible_count() == 2);
  CHECK(soft.rules->formula.variable_count() == 3);
  CHECK(soft.rules->formula.variables().name(2) == "b");
}

TEST_CASE("a subset of variables is written from 1, and the unnamed ones stay so") {
  const Variables subset = Variables(5, {"", "", "c"}).subset(std::vector<Variable>{2, 3, 5});
  const Circuit circuit = circuit_of({{{1, true}, {3, false}}}, 3).with_variables(subset);
  const Circuit back = parse_circuit(format_circuit(circuit, GENERATE(Format::Cnf, Format::Blif, Format::Dot))).circuit;
  CHECK(truth_table(back) == truth_table(circuit));
  CHECK(back.variables().name(1).empty());
  CHECK(back.variables().name(2) == "c");
  CHECK(back.variables().name(3).empty());
}

}  // namespace
}  // namespace podium::test
