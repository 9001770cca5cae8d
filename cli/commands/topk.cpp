#include "../command.hpp"
#include "../input.hpp"
#include "../model_printer.hpp"
#include "../trust.hpp"

namespace podium::cli {
namespace {

ExitStatus topk(const Arguments& arguments) {
  const Input input = read_input(arguments);
  const Objective objective = required_objective(input, arguments);
  const Circuit circuit = usable_circuit(input.document, dnnf, arguments);
  auto solutions = objective.top_solutions(circuit, {input.assumptions, arguments.method});
  print_models([&] { return solutions.next(); }, arguments.k.value_or(default_k), ModelOrder::Ranked, input.variables(),
               arguments);
  return Done;
}

}  // namespace

Command topk_command() {
  return {"topk",
          "Print the k best models (10 unless -k is given)",
          "  podium topk shop.nnf --names shop.cnf -w prices.csv -k 5 --minimize\n"
          "  podium topk net.cnf -w chances.txt --semigroup product --other-literal complement --json",
          {Takes::Input, Takes::Weights, Takes::K, Takes::Assume, Takes::Json, Takes::Models, Takes::Method},
          topk};
}

}  // namespace podium::cli
