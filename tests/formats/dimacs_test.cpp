#include <podium/formats/write.hpp>

#include "support/catch.hpp"
#include "support/generators.hpp"
#include "support/samples.hpp"

namespace podium::test {
namespace {

TEST_CASE("DIMACS files are read with their quirks") {
  CHECK(models_of(lines("p cnf 3 1/1 -3 0/%/0//")) == 6);
  CHECK(models_of(lines("p cnf 3 3/1/c between/-2 0 2 3 0 -3/-1 0")) == 2);
  CHECK(models_of(lines("c ind 2 0/p cnf 4 2/p cnf 4 2/2 -2 0/1 1 -3 0/")) == 12);
  CHECK(models_of(lines("p cnf 2 0/")) == 4);
  CHECK(models_of(lines("p cnf 1 1/0/")) == 0);
  check_contains(notes_on(lines("p cnf 2 1/c p show 1 0/1 0/")), "f:2: the file asks for projection");
  check_contains(notes_on(lines("p cnf 2 1/1 0/2 0/")), "announces 1 clauses, but there are 2");
}

TEST_CASE("faults in DIMACS files are reported with their line") {
  check_contains(fault_in(lines("p cnf 2 1/1 3 0/")), "f:2: there is no variable 3");
  check_contains(fault_in(lines("p cnf 2 2/1 0/2 -1//")), "f:3: the last clause has no closing 0");
  check_contains(fault_in(lines("p cnf 2 999999999999/1 0/")), "has 1 of the 999999999999 clauses");
  check_contains(fault_in(lines("p cnf 2 1/p cnf 3 1/1 0/")), "f:2: this header differs");
  check_contains(fault_in(lines("p wcnf 2 1 9/9 1 0/")), "f:1: expected 'p cnf");
  check_contains(fault_in(lines("p cnf 2 1/1 two 0/")), "f:2: expected a literal");
  check_contains(fault_in(lines("p cnf 2 0/c p weight 1 heavy 0/")), "f:2: the weight 'heavy'");
  check_contains(fault_in(lines("p cnf 2 1/1 2 0/% remark/-1 0/")), "f:4: there is more after the '%'");
  check_contains(fault_in(lines("1 2 0/")), "f:1: cannot tell the format");
}

TEST_CASE("names and weights come from a CNF's comments") {
  const Document document =
      parse_circuit(lines("c 1 Heated seats/c 3$ aux/c 9 unrelated/p cnf 3 0/c p weight -1 0.25 0/w 2 7/w 3 -1/"));
  CHECK(document.circuit.variables().name(1) == "Heated seats");
  CHECK(document.circuit.variables().label(2) == "2");
  CHECK(document.circuit.variables().name(3) == "aux");
  std::vector<std::string> weights;
  for (const Weight& weight : document.weights.entries) {
    weights.push_back(std::to_string(weight.literal.dimacs()) + '=' + weight.value.to_string());
  }
  CHECK(weights == std::vector<std::string>{"-1=0.25", "2=7", "3=-1"});
  CHECK(document.weights.entries[2].is_cachet_blank);
}

TEST_CASE("a comment that starts with a number does not displace a name") {
  const std::string text = lines("c 3 variables, 0 clauses/c 1 a/c 2 b/p cnf 3 0/c 2 more rules follow/c 3 -1 0/");
  CHECK(parse_circuit(text).circuit.variables().name(2) == "b");
  CHECK(parse_circuit(text).circuit.variables().name(3).empty());
  check_contains(notes_on(text), "f:5: variable 2 is named twice");
}

TEST_CASE("WCNF is the paper's encoding, shifted and scaled where it must be") {
  const Circuit formula = circuit_of({{{1, true}, {2, false}}}, 2);
  const auto wcnf = [&](const std::vector<std::string>& weights, bool minimize) {
    return format_circuit(formula, Format::Wcnf, {.weights = preference_of(weights).columns[0], .minimize = minimize});
  };
  CHECK(wcnf({"5", "2", "0", "3"}, false) ==
        lines("c value = 10 - 1 * cost/p wcnf 2 4 11/11 1 -2 0/5 1 0/2 -1 0/3 -2 0/"));
  CHECK(wcnf({"0.5", "-0.2", "1", "0"}, true) ==
        lines("c value = -0.2 + 0.1 * cost/p wcnf 2 3 18/18 1 -2 0/7 -1 0/10 -2 0/"));
  CHECK_THROWS_AS(wcnf({"1e19", "0", "0", "0"}, false), LimitError);
}

}  // namespace
}  // namespace podium::test
