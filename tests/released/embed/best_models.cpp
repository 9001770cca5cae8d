// Prints the three best models. Usage: best_models CIRCUIT NAMES WEIGHTS

#include <iostream>
#include <podium/core/objective.hpp>
#include <podium/formats/read.hpp>
#include <podium/formats/weights.hpp>

int main(int argc, char** argv) try {
  if (argc != 4) {
    throw podium::UsageError("usage: best_models CIRCUIT NAMES WEIGHTS");
  }
  const podium::Circuit circuit = podium::read_dnnf(argv[1], {.names_file = argv[2]});
  const auto weights = podium::read_weights(argv[3], circuit.variables());
  const podium::Objective objective = podium::make_objective(circuit.variable_count(), weights);
  for (const auto& [value, model] : objective.top_solutions(circuit).take(3)) {
    std::cout << value << ':';
    for (podium::Variable variable = 1; variable <= circuit.variable_count(); ++variable) {
      std::cout << (model[variable] ? " " + circuit.variables().label(variable) : "");
    }
    std::cout << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
