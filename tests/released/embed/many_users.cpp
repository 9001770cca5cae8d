// Serves several users at once from one loaded circuit. Usage: many_users CIRCUIT

#include <future>
#include <iostream>
#include <podium/core/semigroups.hpp>
#include <podium/core/top_solutions.hpp>
#include <podium/formats/read.hpp>

namespace {

/// The best value for a user who wants one feature and as few others as possible.
std::string advise(const podium::Circuit& circuit, podium::Variable wanted) {
  podium::ValueFunction cost(podium::Sum<int>(podium::Goal::Minimize), circuit.variable_count());
  for (podium::Variable variable = 1; variable <= circuit.variable_count(); ++variable) {
    cost.set({variable, true}, 1);
  }
  const auto best = podium::top_solutions(circuit, cost, {.assumptions = {{wanted, true}}}).next();
  return best ? std::to_string(best->value) + " features" : "impossible";
}

}  // namespace

int main(int argc, char** argv) try {
  if (argc != 2) {
    throw podium::UsageError("usage: many_users CIRCUIT");
  }
  const podium::Circuit circuit = podium::read_dnnf(argv[1]);
  std::vector<std::future<std::string>> answers;
  for (podium::Variable wanted = 1; wanted <= circuit.variable_count(); ++wanted) {
    answers.push_back(std::async(std::launch::async, advise, circuit, wanted));
  }
  for (auto& answer : answers) {
    std::cout << answer.get() << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
