#include <map>

#include "support/catch.hpp"
#include "support/generators.hpp"
#include "support/samples.hpp"
#include "support/shell.hpp"

namespace podium::test {
namespace {

using Texts = std::vector<std::string>;

const std::string shop = " eshop.nnf --names eshop.cnf -w utility.csv ";

TEST_CASE("topk prints a table by name, or JSON") {
  const Shell shell;
  CHECK(shell.output("podium topk" + shop + "-k 1") == "rank  value  selected\n   1      5  bank, card, high\n");
  CHECK(shell.output("podium topk" + shop + "-k 1 --json") ==
        R"({"rank":1,"value":"5","literals":[1,2,3,-4],"selected":["bank","card","high"]})"
        "\n");
  const auto values = [&](const std::string& options) {
    return json_fields(shell.output("podium topk --json " + options), "value");
  };
  CHECK(values(shop) == Texts{"5", "3", "3", "2"});
  CHECK(values(shop + "--algorithm lists --minimize") == Texts{"2", "3", "3", "5"});
  CHECK(values(shop + "--assume -card") == Texts{"3", "2"});
  CHECK(values(shop + "--assume '1,!standard' --assume 2") == Texts{"5"});
  CHECK(values(shop + "--assume high,standard").empty());
  CHECK(values(shop + "--semigroup min") == Texts{"1", "1", "1", "0"});
  CHECK(values("eshop.cnf -w utility.csv -k 3") == Texts{"5", "3", "3"});
  CHECK(values("- -w <(echo 2 7) -k 1 < <(xz < eshop.nnf)") == Texts{"7"});
}

TEST_CASE("with many variables the table shows differences from the best") {
  const Shell shell;
  const std::string table =
      shell.output("seq 10000 | sed 's/.*/& &/' > w; echo 'nnf 0 0 10000' | podium topk - -w w -k 3");
  check_contains(table, "and 9940 more\n   2  50004999  -1\n   3  50004998  -2\n");
  CHECK(table.size() < 1000);
}

TEST_CASE("values prints each value with its models") {
  const Shell shell;
  CHECK(shell.output("podium values" + shop + "-k 2 --json") ==
        lines(R"({"rank":1,"value":"5","models":"1"}/{"rank":2,"value":"3","models":"2"}/)"));
  CHECK(shell.output("podium values" + shop + "-k 1") == "rank  value  models\n   1      5       1\n");
  shell.write("two.csv", "name,a,b\nbank,1,0.5\ncard,1,2\n");
  CHECK(json_fields(shell.output("podium values eshop.cnf -w two.csv --semigroup lex --column a --column b --json"),
                    "value") == Texts{"2,2.5", "1,2", "1,0.5"});
  const Outcome refused = shell.run("podium values" + shop + "--semigroup max");
  CHECK(refused.status == 2);
  check_contains(refused.err, "almost strictly monotone");
}

TEST_CASE("product takes complements, and weights from the CNF") {
  const Shell shell;
  shell.write("coins.cnf", "p cnf 2 0\nw 1 0.9\nw 2 0.25\n");
  const std::string query = "podium topk coins.cnf --semigroup product --json ";
  CHECK(json_fields(shell.output(query + "--other-literal complement"), "value") ==
        Texts{"0.675", "0.225", "0.075", "0.025"});
  CHECK(json_fields(shell.output(query + "--other-literal one"), "value") == Texts{"1", "0.9", "0.25", "0.225"});
  const Outcome unclear = shell.run(query);
  CHECK(unclear.status == 1);
  check_contains(unclear.err, "coins.cnf:2: literal 1 has a weight but -1 has none");
}

TEST_CASE("sample is seeded, and uniform within its scope") {
  const Shell shell;
  const auto tally = [&](const std::string& options) {
    std::map<std::string, int> counts;
    for (const std::string& value :
         json_fields(shell.output("podium sample -n 6000 --seed 5 --json " + options), "value")) {
      ++counts[value];
    }
    std::string shares;
    for (const auto& [value, count] : counts) {
      shares += value + ':' + std::to_string((count + 250) / 500) + ' ';
    }
    return shares;
  };
  CHECK(tally(shop) == "2:3 3:6 5:3 ");
  CHECK(tally(shop + "-k 2") == "3:8 5:4 ");
  CHECK(tally(shop + "-k 2 --assume bank") == "3:6 5:6 ");
  CHECK(tally(shop + "--value 3.0") == "3:12 ");
  CHECK(tally(shop + "--value 3 --minimize") == "3:12 ");
  CHECK(tally(shop + "--value 4").empty());
  CHECK(tally(shop + "--value 0 --semigroup product --other-literal one") == "0:12 ");
  const std::string draw = "podium sample ebike.cnf -n 5 --seed ";
  CHECK(shell.output(draw + "1") == shell.output(draw + "1"));
  CHECK(shell.output(draw + "1") != shell.output(draw + "2"));
}

TEST_CASE("a d4 file's variables come from options, names or weights") {
  const Shell shell;
  shell.write("c.nnf", "o 1 0\nt 2 0\n1 2 -2 0\n");
  const Outcome guessed = shell.run("podium count c.nnf");
  CHECK(guessed.out == "2\n");
  check_contains(guessed.err, "taking 2, the largest seen");
  CHECK(shell.run("podium count c.nnf --vars 70").err.empty());
  CHECK(shell.output("podium count c.nnf --vars 70") == "590295810358705651712\n");
  CHECK(shell.output("podium count c.nnf --names eshop.cnf") == "8\n");
  CHECK(shell.output("podium count c.nnf --names vote.blif --assume veto") == "4\n");
  check_contains(shell.output("podium topk c.nnf -w <(echo 3 1) -k 1 --json"), "[-1,-2,3]");
}

TEST_CASE("an invalid nnf file is refused, and other formats are compiled") {
  const Shell shell;
  shell.write("bad.nnf", lines("nnf 5 4 2/L 1/L 2/L -2/O 2 2 1 2/A 3 0 1 3/"));
  const Outcome refused = shell.run("podium count bad.nnf");
  CHECK((refused.status == 1 && refused.out.empty()));
  check_contains(refused.err, "bad.nnf:6: the circuit is not decomposable: node 4");
  CHECK(shell.run("podium run bad.nnf -w <(echo 1 1) -p topk-transform:k=1 -o -").status == 1);
  CHECK(shell.output("podium compile bad.nnf -o - | podium count -") == "1\n");

  const Outcome compiled = shell.run("podium count vote.blif --root passes");
  CHECK(compiled.out == "4\n");
  check_contains(compiled.err, "run `podium compile vote.blif");
  CHECK(shell.run("podium count commute.dot").err.empty());
  CHECK(shell.run("podium count vote.blif --root passes -q").err.empty());
}

TEST_CASE("an overlap does not trouble the best models, and gets one note and the right count") {
  const Shell shell;
  shell.write("overlap.nnf", lines("nnf 3 2 3/L 1/L 3/O 0 2 0 1/"));
  const Outcome ranked = shell.run("podium topk overlap.nnf -w <(echo 1 1) --json");
  CHECK(json_fields(ranked.out, "value") == Texts{"1", "1", "1", "1", "0", "0"});
  CHECK(occurrences(shell.run("podium count overlap.nnf").err, "counts assume determinism") == 1);
  CHECK(shell.output("podium count overlap.nnf") == "6\n");
  CHECK(shell.run("podium topk overlap.nnf -w <(echo 1 1) --no-check").err.empty());
}

TEST_CASE("stats describes a circuit") {
  const Shell shell;
  check_contains(shell.output("podium stats eshop.nnf --json"),
                 R"({"variables":4,"nodes":18,"edges":18,"and_gates":6,"or_gates":3,)");
  check_contains(shell.output("podium stats eshop.cnf --json"),
                 R"("depth":2,"format":"cnf","decomposable":false,"deterministic":null)");
}

}  // namespace
}  // namespace podium::test
