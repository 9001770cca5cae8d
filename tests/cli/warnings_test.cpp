#include <podium/core/builder.hpp>
#include <podium/formats/write.hpp>

#include "support/catch.hpp"
#include "support/generators.hpp"
#include "support/samples.hpp"
#include "support/shell.hpp"

namespace podium::test {
namespace {

TEST_CASE("quiet hides no sign that an answer may not be the one that was meant") {
  const auto [file, arguments, answer, warning] = GENERATE(table<std::string, std::string, std::string, std::string>({
      {"c t wmc/p cnf 2 1/c p weight 1 0.5 0/1 2 0/", "count", "3", "--weighted"},
      {"c t pmc/p cnf 2 1 1/c p show 1 0/1 2 0/", "count", "3", "--project declared"},
      {"c ind 1 0/p cnf 2 1/1 2 0/", "count", "3", "--project declared"},
      {"c 1 a/c 2$ k/p cnf 2 1/1 2 0/", "count", "3", "--project concrete"},
      {"p cnf 2 1/w 1 6/w 2 -1/1 2 0/", "values -k 2 --csv", "2,5,1", "f:3: taking 'w VAR -1' as a weight of -1"},
      {"p cnf 1 2/1 0/-1 0/", "count", "0", "no "},
      {".model a/.inputs p/.outputs p/.end/.model b/.inputs x y/.outputs x/.subckt a p=y/.end/", "count", "1",
       "--model"},
  }));
  const Shell shell;
  shell.write("f", lines(file));
  const Outcome outcome = shell.run("podium " + arguments + " f --quiet");
  CHECK(outcome.out.ends_with(answer + '\n'));
  CHECK(outcome.err.starts_with("warning: "));
  check_contains(outcome.err, warning);
}

TEST_CASE("Cachet's blank weight belongs to products, in each query of a stream") {
  const Shell shell;
  shell.write("f.cnf", lines("p cnf 2 1/w 1 0.25/w 2 -1/1 2 0/"));
  shell.write(
      "queries",
      lines(
          R"({"query":"values","k":1,"semigroup":"product","other_literal":"complement"}/{"query":"values","k":2}/)"));
  const std::string answers = shell.output("podium stream f.cnf < queries");
  CHECK(json_fields(answers, "value") == std::vector<std::string>{"0.75", "0.25", "-0.75"});
  CHECK(occurrences(answers, R"("warnings":[")") == 1);
}

TEST_CASE("a weight that a command does not need never stops it") {
  const Shell shell;
  shell.write("f.cnf", "p cnf 2 1\nc p weight 1 n/a 0\n1 2 0\n");
  for (const std::string command :
       {"count", "sample", "stats", "check --equivalent f.cnf", "compile -o f.nnf", "compile -o f.podium",
        "convert -o g.cnf", "draw -o f.svg", "stream < /dev/null", "run -p smooth -o f.dot"}) {
    CAPTURE(command);
    CHECK(shell.run("podium " + command + " f.cnf").status == 0);
  }
  for (const std::string command : {"topk f.cnf", "topk f.podium", "run f.cnf -p topk-transform:k=1 -o -"}) {
    check_contains(shell.run("podium " + command).err, "f.cnf:2: the weight 'n/a'");
  }
}

TEST_CASE("a count on unproved determinism warns, and one that is provably too high is an error") {
  const bool rare = GENERATE(true, false);
  // Too large for the SAT solver. One model is reached three times, alone or among very many others.
  constexpr Variable length = 40'000;
  CircuitBuilder builder{Variables(length + 2)};
  std::vector<NodeId> wide;
  for (Variable variable = 1; variable <= length; ++variable) {
    wide.push_back(builder.literal({variable, true}));
  }
  const NodeId all = builder.add_gate(NodeKind::And, wide);
  const NodeId copy = builder.add_gate(NodeKind::And, wide);
  const NodeId third = builder.add_gate(NodeKind::And, wide);
  const NodeId twice = builder.add_or({all, copy, third});
  const NodeId root = rare ? builder.add_or({twice, builder.literal({1, false})}) : twice;
  const Shell shell;
  write_circuit(shell.path("f.nnf"), std::move(builder).build(root), Format::C2d);
  const Outcome outcome = shell.run("podium count f.nnf --quiet");
  CHECK(outcome.status == (rare ? 0 : 1));
  check_contains(outcome.err, rare ? "warning: f.nnf" : "not deterministic");
  CHECK(shell.run("podium topk f.nnf --column size -k 1 --quiet").err.empty());
}

TEST_CASE("the output of the top-k transformation is read back without compiling") {
  const std::string file = GENERATE("best.dot", "best.blif", "best.podium");
  const Shell shell;
  shell.output("podium run ebike.cnf -w parts.csv --column comfort -k 30 -p topk-transform,simplify -o " + file);
  const Outcome outcome = shell.run("podium count " + file);
  CHECK(outcome.err.empty());
  CHECK(outcome.out ==
        shell.output(
            " podium values ebike.cnf -w parts.csv --column comfort -k 30 --csv | awk -F, '{n += $3} END {print n}'"));
  if (file != "best.podium") {
    CHECK(shell.output("grep -c certificate " + file) != "0\n");
  }
}

TEST_CASE("an interrupt ends a shell's loop, and an ignored one stays ignored") {
  const Shell shell;
  const std::string send =
      "import os, signal, subprocess as s, sys\n"
      "p = s.Popen(['podium', 'stream', 'eshop.nnf'], stdin=s.PIPE, stdout=s.PIPE, preexec_fn=lambda: signal.signal(2, "
      "getattr(signal, sys.argv[1])))\n"
      "p.stdin.write(b'{}\\n'); p.stdin.flush(); p.stdout.readline(); p.send_signal(2); p.communicate(); "
      "print(p.returncode)\n";
  shell.write("send.py", send);
  CHECK(shell.output("python3 send.py SIG_DFL") == "-2\n");
  CHECK(shell.output("python3 send.py SIG_IGN") == "0\n");
}

}  // namespace
}  // namespace podium::test
