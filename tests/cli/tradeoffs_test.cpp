#include "support/catch.hpp"
#include "support/samples.hpp"
#include "support/shell.hpp"

namespace podium::test {
namespace {

constexpr std::string_view kit =
    "features/ Kit/  optional/   map {cost 2, joy 3}/   rope {cost 3.5, joy 4}/   \"<b>&\" {cost 6, joy "
    "1}/constraints/ rope => map/";

TEST_CASE("a front has the same points as a table, as CSV, as JSON and in a stream") {
  const Shell shell;
  shell.write("kit.uvl", lines(std::string(kit)));
  const std::string front = "podium pareto kit.uvl --min cost --max joy";
  CHECK(shell.output(front + " --values-only --csv") ==
        lines("rank,cost,joy,models/1,0,0,1/2,2,3,1/3,5.5,7,1/4,11.5,8,1/"));
  check_contains(shell.output(front), "   3   5.5    7       1  Kit, map, rope\n");
  const std::string rows = shell.output(front + " --json --at-most cost=6 | paste -sd,");
  shell.write("query", R"({"query":"pareto","max":["joy"],"min":["cost"],"at_most":{"cost":6}})");
  CHECK(shell.output("podium stream kit.uvl < query") == R"({"results":[)" + rows.substr(0, rows.size() - 1) + "]}\n");
  CHECK(occurrences(rows, "rank") == 3);
}

TEST_CASE("a plot keeps names as text, and has a panel for each pair of criteria") {
  const Shell shell;
  shell.write("kit.uvl", lines(std::string(kit)));
  shell.output("for f in svg png pdf; do podium pareto kit.uvl --min cost --max joy --plot p.$f || exit; done");
  CHECK(shell.output("python3 -c \"import xml.dom.minidom as x; "
                     "print(x.parse('p.svg').getElementsByTagName('title')[3].firstChild.data)\"") ==
        "cost 11.5, joy 8: Kit, map, rope, <b>&\n");
  CHECK((shell.read("p.png").substr(1, 3) == "PNG" && shell.read("p.pdf").starts_with("%PDF")));
  shell.output("podium pareto kit.uvl --min cost --max joy --max size --plot m.svg");
  CHECK(occurrences(shell.read("m.svg"), "is better") == 6);
}

TEST_CASE("a long front is abridged on a terminal only") {
  const Shell shell;
  shell.output(
      "echo 'nnf 0 0 9' > free.nnf; (echo var,a,b; for v in $(seq 9); do echo $v,$((1 << v)),$((1 << v)); done) > "
      "t.csv");
  const std::string front = "podium pareto free.nnf -w t.csv --min a --max b";
  CHECK(occurrences(shell.output(front), "\n") == 513);
  check_contains(shell.output("script -qec '" + front + "' /dev/null"), "These are 15 of 512 points");
}

TEST_CASE("the passes bound and pareto-transform verify, draw, and read back without compiling") {
  const Shell shell;
  const auto after = [&](const std::string& options) {
    const Outcome outcome = shell.run("podium run ebike.uvl -q --verify-each --dump steps -o out.dot " + options +
                                      " && podium count out.dot");
    CHECK(outcome.err.empty());
    return outcome.out;
  };
  CHECK(after("-p bound:column=comfort:at-least=95,simplify") ==
        shell.output("podium count ebike.uvl --at-least comfort=95"));
  CHECK(after("-p smooth --at-most price=1750") == shell.output("podium count ebike.uvl --at-most price=1750"));
  CHECK(after("-p pareto-transform --min price --max comfort") ==
        shell.output("podium pareto ebike.uvl --min price --max comfort --csv | awk -F, '{n += $4} END {print n}'"));
  check_contains(shell.read("out.dot"), "origin=");
}

TEST_CASE("a question without a model says what clashes, and how near a bound one can get") {
  const auto [arguments, message] = GENERATE(table<std::string, std::string>({
      {"topk --column joy --at-most cost=-1", "no model has cost <= -1; the least cost is 0"},
      {"count --assume rope --at-most cost=5 --at-most size=3",
       "no model has rope and cost <= 5 together; the least cost with the rest is 5.5"},
      {"sample --at-least joy=7 --at-most cost=5", "the greatest joy with the rest is 3"},
      {"values --column joy --assume=Kit,rope,-map", "no model has rope and not map together"},
      {"options --assume=map,-map", "no model has map and not map together"},
      {"pareto --min cost --max joy --assume=-Kit", "no model has not Kit"},
  }));
  const Shell shell;
  shell.write("kit.uvl", lines(std::string(kit)));
  const Outcome outcome = shell.run("podium " + arguments + " kit.uvl -q");
  CHECK(outcome.status == 0);
  check_contains(outcome.err, message);
}

TEST_CASE("why tells its story in the order in which one thing forces the next, also from a stored file") {
  const Shell shell;
  shell.write("f.cnf", lines("c 1 a/c 2 b/c 3 c/c 4 d/c 5 e/p cnf 5 4/-3 -4 0/-2 3 0/-1 2 0/-5 -4 -1 2 0/"));
  const std::string story = shell.output("podium why f.cnf --assume a,e,d");
  CHECK(
      story.starts_with(lines("No model has a and d together./  f.cnf:9: a => b/    so b./  f.cnf:7: c => !d/    so "
                              "not c./  f.cnf:8: b => c/    cannot hold then./Give up ")));
  CHECK(shell.output("podium compile f.cnf -o f.podium; rm f.cnf; podium why f.podium --assume a,e,d | head -7") ==
        story.substr(0, story.find("Give up")));
  check_contains(shell.output("podium why ebike.uvl --assume 'lights,carbon frame' --at-most price=2000 --json"),
                 R"("choices":[5],"bounds":["price \u003c= 2000"],"rules":[],"drop":[5])");
}

TEST_CASE("work that would be too large is refused with advice") {
  const Shell shell;
  shell.output(
      "echo 'nnf 0 0 70' > free.nnf; for v in $(seq 70); do echo $v $((v * v * v * v * v * 7919 % "
      "9999999967))123456789012345678901; done > w.txt");
  const Outcome outcome = shell.run("podium run free.nnf -w w.txt -p bound:at-most=1e32 -o out.nnf");
  CHECK(outcome.status == 3);
  check_contains(outcome.err, "coarser units");
}

}  // namespace
}  // namespace podium::test
