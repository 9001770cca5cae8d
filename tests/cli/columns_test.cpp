// Where several sources have a column of one name, and where a projection meets weights.
#include "support/catch.hpp"
#include "support/samples.hpp"
#include "support/shell.hpp"

namespace podium::test {
namespace {

TEST_CASE("an attribute called weight is a column like any other") {
  const Shell shell;
  shell.write("m.uvl", lines("features/ r/  optional/   a {weight 5}/   b {weight 7}/"));
  shell.write("w.csv", lines("part,weight/a,1/"));
  CHECK(shell.output("podium count m.uvl -w w.csv --at-most weight=6") == "2\n");
  shell.write("query", R"({"query":"values","weights":{"a":1,"b":2},"k":1,"at_most":{"weight":6}})");
  check_contains(shell.output("podium stream m.uvl < query"), R"("value":"1","models":"1")");
}

TEST_CASE("a projection loses no weight, and its messages have the file's numbers") {
  const Shell shell;
  shell.write("f.cnf", lines("c t pwmc/p cnf 3 1/c p show 3 0/c p weight 1 1 0/c p weight -1 1 0/c p weight 3 0.25 0/"
                             "c p weight -3 0.5 0/1 -2 0/"));
  shell.output("podium convert f.cnf --project declared -o g.cnf");
  CHECK(shell.output("podium count g.cnf --weighted") == "0.75\n");
  check_contains(shell.run("podium convert f.cnf --project 1 -o h.cnf").err, "the projection hides it");
  shell.write("w", lines("3 0.5/"));
  check_contains(shell.run("podium count f.cnf --weighted --project 3 -w w").err, "literal 3 has a weight");
  shell.write("sure", lines("1 0.5/2 1/"));
  check_contains(shell.run("podium count f.cnf --weighted --project 1 -w sure --other-literal complement").err,
                 "the projection hides it");
  check_contains(shell.run("podium count f.cnf --project 3 -w w --assume 3 --at-most weight=0").err,
                 "no model has 3 and weight <= 0 together; the least weight with the rest is 0.5");
}

TEST_CASE("a ranking that was asked for is never left out, and passes warn as queries do") {
  const Shell shell;
  shell.write("f.cnf", lines("p cnf 2 1/w 1 6/w 2 -1/1 2 0/"));
  check_contains(shell.run("podium run f.cnf -p topk-transform -k 1 -q -o o.nnf").err, "as a weight of -1");
  check_contains(shell.run("podium compile f.cnf --assume -1,-2 -q -o o.nnf").err, "no model has -1 and -2");
  shell.write("m.uvl", lines("features/ r {price 1, mass 2}/"));
  check_contains(shell.run("podium options m.uvl --minimize").err, "--column");
}

}  // namespace
}  // namespace podium::test
