
#include "support/catch.hpp"
#include "support/generators.hpp"
#include "support/samples.hpp"
#include "support/shell.hpp"

namespace podium::test {
namespace {

TEST_CASE("run applies the paper's pipeline, verified and timed") {
  const Shell shell;
  const Outcome run = shell.run(
      "podium run eshop.nnf --names eshop.cnf -w utility.csv -o top.nnf --verify-each --time-passes"
      " -p binarize,smooth,reduce,topk-annotate:k=2,topk-transform,simplify");
  CHECK((run.status == 0 && run.out.empty()));
  check_contains(run.err, "edges before  edges after\nbinarize");
  CHECK(run.err.find("could not prove") == std::string::npos);
  CHECK(shell.output("podium count top.nnf") == "3\n");
}

TEST_CASE("a misspelt pass is refused before the input is opened") {
  const Outcome outcome = Shell().run("podium run absent.nnf -p smooht -o out.nnf");
  CHECK(outcome.status == 2);
  check_contains(outcome.err, "did you mean 'smooth'?");
}

TEST_CASE("assumptions condition first, or where the pipeline says") {
  const Shell shell;
  const auto count = [&](const std::string& passes) {
    return shell.output("podium run eshop.cnf -w utility.csv -k 1 --assume -card -o - -p " + passes +
                        " | podium count -");
  };
  CHECK(count("topk-transform") == "1\n");
  CHECK(count("topk-transform,condition") == "0\n");
}

TEST_CASE("the output's format follows --to, the extension and the input's dialect") {
  const Shell shell;
  shell.output(
      "podium convert eshop.nnf --to d4 -o a.nnf && podium convert a.nnf -o b.nnf && podium convert b.nnf -o c.c2d"
      " && podium compile eshop.cnf -o d.svg && podium draw eshop.nnf -o e.pdf");
  CHECK(shell.read("b.nnf").starts_with("o 1 0\n"));
  CHECK(shell.read("c.c2d").starts_with("nnf "));
  CHECK(shell.read("d.svg").starts_with("<?xml"));
  CHECK(shell.read("e.pdf").starts_with("%PDF"));
  CHECK(shell.run("podium convert eshop.nnf -o out.docx").status == 2);
  CHECK(shell.run("podium convert eshop.nnf -o out.wcnf").status == 2);
  check_contains(shell.run("podium convert eshop.cnf -o raw.nnf").err, "not decomposable");
  check_contains(shell.run("echo 'digraph { or -> { a b } }' | podium convert - -o raw.nnf").err,
                 "not plainly deterministic");
}

TEST_CASE("annotations travel through a DOT file to a picture and a transformation") {
  const Shell shell;
  shell.output("podium run eshop.nnf --names eshop.cnf -w utility.csv -p topk-annotate:k=2 -o lists.dot");
  check_contains(shell.output("podium draw lists.dot -o -"), ">[5, 3]<");
  CHECK(shell.output("podium run lists.dot -w utility.csv -p topk-transform -o - | podium count -") == "3\n");
}

TEST_CASE("draw annotates, highlights and finds nodes by the file's own numbers") {
  const Shell shell;
  check_contains(shell.output("podium draw eshop.cnf -w utility.csv --annotate solutions --highlight 4 -o -"),
                 "rank 4, value 2");
  CHECK(shell.run("podium draw eshop.cnf -w utility.csv --highlight 5 -o -").status == 2);
  shell.write("c.nnf", lines("o 1 0/o 77 0/t 3 0/77 3 1 0/77 3 -1 2 0/1 77 3 0/"));
  check_contains(shell.output("podium draw c.nnf --around 77 -o -"), ">#77<");
  CHECK(shell.run("podium draw c.nnf --around 2 -o -").status == 2);
}

TEST_CASE("a dump saves every step, supplied ones too, and one page") {
  const Shell shell;
  shell.output("podium run eshop.cnf -w utility.csv -p topk-annotate:k=2,topk-transform -o top.nnf --dump steps/new");
  for (const std::string step : {"00-input", "01-compile", "02-topk-annotate", "03-topk-transform"}) {
    CHECK(shell.read("steps/new/" + step + ".svg").starts_with("<?xml"));
    check_contains(shell.read("steps/new/index.html"), step + ".nnf");
  }
  CHECK(shell.output("podium count steps/new/03-topk-transform.dot") == "3\n");
}

TEST_CASE("passes lists the registry") {
  const Shell shell;
  CHECK(occurrences(shell.output("podium passes --json"), "\"summary\"") == 11);
  check_contains(shell.output("podium passes"), ":what=values|solutions");
}

}  // namespace
}  // namespace podium::test
