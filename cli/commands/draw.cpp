#include <fmt/format.h>

#include <future>
#include <podium/transforms/rewrites.hpp>
#include <podium/transforms/topk_annotate.hpp>

#include "../choices.hpp"
#include "../command.hpp"
#include "../drawing.hpp"
#include "../output.hpp"
#include "../trust.hpp"

namespace podium::cli {
namespace {

constexpr std::size_t annotation_length = 3;
constexpr Choices<ListContent, 2> content_choices{
    {{"values", ListContent::Values}, {"solutions", ListContent::Solutions}}};

Solution<std::string> model_of_rank(const Circuit& circuit, const Objective& objective, std::size_t rank) {
  std::size_t seen = 0;
  for (const auto& solution : objective.top_solutions(circuit)) {
    if (++seen == rank) {
      return solution;
    }
  }
  throw UsageError(fmt::format("--highlight {}: the circuit has only {} models", rank, seen));
}

ExitStatus draw(const Arguments& arguments) {
  const Output output(arguments, true);
  const auto content = arguments.annotate.empty()
                           ? std::nullopt
                           : std::optional(choose(content_choices, "--annotate", arguments.annotate));
  const Input input = read_input(arguments);
  const auto objective =
      content || arguments.highlight ? std::optional(required_objective(input, arguments)) : std::nullopt;
  if (content == ListContent::Values) {
    objective->require_almost_strict();
  }
  AnnotatedCircuit shown{objective ? usable_circuit(input.document, dnnf, arguments) : input.document.circuit};
  if (!input.assumptions.empty()) {
    shown.circuit = condition(shown.circuit, input.assumptions);
  }
  if (&shown.circuit.graph() == &input.document.circuit.graph()) {
    shown.annotations = input.document.annotations;
  }
  // On a large circuit the lists take seconds, so another core makes them while this one finds the best models.
  auto lists = std::async([&] {
    return content ? topk_annotate(shown.circuit, *objective, {arguments.k.value_or(annotation_length), *content})
                   : shown.annotations.lists;
  });
  DrawOptions drawing = draw_options(shown.circuit, input, arguments, objective ? dnnf : Properties());
  if (arguments.highlight) {
    Solution<std::string> solution = model_of_rank(shown.circuit, *objective, *arguments.highlight);
    drawing.highlight = std::move(solution.model);
    drawing.highlight_caption = fmt::format("rank {}, value {}", *arguments.highlight, solution.value);
  }
  shown.annotations.lists = lists.get();
  output.write(shown, input, drawing);
  return Done;
}

}  // namespace

Command draw_command() {
  return {"draw",
          "Draw a circuit, or a bounded part of a large one, as SVG, PNG or PDF",
          "  podium draw shop.nnf --names shop.cnf -o shop.svg\n"
          "  podium draw shop.nnf -w utility.txt -k 2 --annotate values --highlight 1 -o shop.pdf\n"
          "  podium draw large.nnf --around 4711 --depth 3 -o part.png",
          {Takes::Input, Takes::Output, Takes::Drawing, Takes::Picture, Takes::Weights, Takes::K, Takes::Assume},
          draw};
}

}  // namespace podium::cli
