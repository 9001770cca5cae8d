#include <podium/core/sample.hpp>

#include "../command.hpp"
#include "../console.hpp"
#include "../input.hpp"
#include "../model_printer.hpp"
#include "../sample_space.hpp"
#include "../trust.hpp"

namespace podium::cli {
namespace {

ExitStatus sample(const Arguments& arguments) {
  const Input input = read_input(arguments);
  const bool by_value = arguments.k || arguments.value;
  const auto objective = by_value ? required_objective(input, arguments) : optional_objective(input, arguments);
  if (by_value) {
    objective->require_almost_strict();
  }
  const Sampler sampler(sample_space(usable_circuit(input.document, ddnnf, arguments),
                                     {input.assumptions, arguments.k, arguments.value}, objective,
                                     arguments.objective));
  const std::uint64_t seed = arguments.seed ? *arguments.seed : std::random_device()();
  if (!arguments.seed) {
    note_handler(arguments)("--seed " + std::to_string(seed) + " repeats this sample");
  }
  std::mt19937_64 generator(seed);
  const auto draw = [&]() -> std::optional<Solution<std::string>> {
    if (!sampler.has_models()) {
      return std::nullopt;
    }
    Model model = sampler.draw(generator);
    return Solution<std::string>{objective ? objective->value_of(model) : "", std::move(model)};
  };
  print_models(draw, arguments.samples, ModelOrder::Random, input.variables(), arguments);
  return Done;
}

}  // namespace

Command sample_command() {
  return {"sample",
          "Draw models uniformly: from all, from those with a top-k value, or with one value",
          "  podium sample shop.nnf -n 100 --seed 1 --json\n"
          "  podium sample shop.nnf -n 5 -w utility.txt -k 3\n"
          "  podium sample shop.nnf -n 5 -w utility.txt --value 3",
          {Takes::Input, Takes::Sampling, Takes::Weights, Takes::K, Takes::Assume, Takes::Json, Takes::Models},
          sample};
}

}  // namespace podium::cli
