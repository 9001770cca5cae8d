#include "../command.hpp"
#include "../console.hpp"
#include "../input.hpp"
#include "../json_rows.hpp"
#include "../table.hpp"
#include "../trust.hpp"

namespace podium::cli {
namespace {

ExitStatus values(const Arguments& arguments) {
  const Input input = read_input(arguments);
  const Objective objective = required_objective(input, arguments);
  objective.require_almost_strict();
  const Circuit circuit = usable_circuit(input.document, ddnnf, arguments);
  const auto best = objective.top_values(circuit, arguments.k.value_or(default_k), input.assumptions);
  if (best.empty()) {
    note_handler(arguments)("there is no such model");
    return Done;
  }
  std::string json;
  std::vector<std::vector<std::string>> table{{"rank", "value", "models"}};
  for (std::size_t rank = 1; const auto& entry : best) {
    if (arguments.json) {
      json += value_json(rank++, entry) + '\n';
    } else {
      table.push_back({std::to_string(rank++), entry.value, entry.models.get_str()});
    }
  }
  print(arguments.json ? json : format_table(table, ">>>"));
  return Done;
}

}  // namespace

Command values_command() {
  return {"values",
          "Print the k best values (10 unless -k is given) and how many models reach each",
          "  podium values shop.nnf -w utility.txt -k 5\n"
          "  podium values shop.cnf -w shop.csv --semigroup lex --column comfort --column safety",
          {Takes::Input, Takes::Weights, Takes::K, Takes::Assume, Takes::Json},
          values};
}

}  // namespace podium::cli
