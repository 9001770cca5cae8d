#include <fmt/format.h>

#include <podium/reasoner/reasoner.hpp>
#include <set>

#include "support/catch.hpp"
#include "support/generators.hpp"
#include "support/samples.hpp"
#include "support/shell.hpp"

namespace podium::test {
namespace {

TEST_CASE("a projected reasoner lists each configuration once, under the numbers of the file") {
  Random random(GENERATE(range(0, 120)));
  const Circuit circuit = random_nnf(random);
  OpenOptions options;
  Assignment shown = 0;
  for (Variable variable = 1; variable <= circuit.variable_count(); ++variable) {
    if (variable == 1 || random.one_in(2)) {
      options.project.push_back(std::to_string(variable));
      shown |= 1U << (variable - 1);
    }
  }
  const Assumptions assumptions = random_assumptions(random, circuit.variable_count());
  Question question{.column = "size"};
  for (const Literal literal : assumptions) {
    question.assume.push_back(std::to_string(literal.dimacs()));
  }
  std::multiset<Assignment> expected;
  for (const Assignment model : truth_table(circuit, assumptions)) {
    if (!expected.contains(model & shown)) {
      expected.insert(model & shown);
    }
  }
  const Reasoner reasoner(Document{circuit, Format::Dot}, options);
  std::multiset<Assignment> listed;
  for (const Configurations next = reasoner.solutions(question); const auto configuration = next();) {
    Assignment model = 0;
    for (const std::int32_t literal : configuration->selected.literals()) {
      model |= literal > 0 ? 1U << static_cast<unsigned>(literal - 1) : 0U;
    }
    CHECK(configuration->value == std::to_string(std::popcount(model)));
    listed.insert(model);
  }
  CHECK(listed == expected);
  CHECK(reasoner.count(question) == expected.size());
  CHECK(reasoner.run(Pipeline::parse("smooth"), question, {.verify_each = true}).count() == expected.size());
}

TEST_CASE("a projection survives in a stored file, and its count in every other format") {
  const Shell shell;
  const std::string project = " --project 'belt,chain,child seat,panniers' ";
  for (const std::string file : {"p.podium", "p.nnf", "p.d4", "p.cnf", "p.blif", "p.dot"}) {
    CHECK(shell.output(fmt::format("podium compile ebike.cnf{0}-o {1} && podium count {1}", project, file)) == "6\n");
  }
  shell.write("w.txt", lines("belt 2/panniers 1/"));
  CHECK(shell.output("podium topk p.podium -w w.txt -k 1 --json") ==
        lines(R"({"rank":1,"value":"3","literals":[-13,14,31,-32],"selected":["belt","panniers"]}/)"));
  CHECK(shell.output("podium run ebike.cnf -w w.txt -p project,topk-transform:k=1 -o -" + project +
                     "| podium count -") == "1\n");
  CHECK(shell.output("podium run ebike.cnf -w w.txt -p topk-transform:k=2,project -o -" + project +
                     "| podium count -") == "3\n");
  check_contains(shell.run("podium count p.podium --assume lights").err, "the projection hides variable 'lights'");
  check_contains(shell.run("podium topk ebike.cnf -w parts.csv --column price" + project).err,
                 "parts.csv:2: variable 'steel frame' has a weight");
}

TEST_CASE("a soft clause keeps its weight while its variables are shown") {
  const Shell shell;
  shell.write("f.wcnf", lines("h 1 2 3 0/4 -1 -2 0/1 1 0/"));
  CHECK(json_fields(shell.output("podium topk f.wcnf --project weighted --json"), "value") ==
        std::vector<std::string>{"5", "4", "4", "1"});
  CHECK(shell.run("podium topk f.wcnf --project 1,3").status == 1);
  CHECK(shell.output("podium count f.wcnf --project 1,3") == "4\n");
}

}  // namespace
}  // namespace podium::test
