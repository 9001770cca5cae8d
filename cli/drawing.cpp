#include "drawing.hpp"

#include <fmt/format.h>

#include <podium/core/check.hpp>
#include <podium/core/detail/support/messages.hpp>
#include <podium/core/detail/support/text.hpp>

namespace podium::cli {
namespace {

/// Nodes go by the numbers in the user's file for as long as the circuit is that file's.
std::function<std::string(NodeId)> node_namer(const Circuit& circuit, const Document& document) {
  if (&circuit.graph() != &document.circuit.graph()) {
    return [](NodeId node) { return std::to_string(node); };
  }
  return [&source = document.source](NodeId node) {
    const auto number = source.number(node);
    return number ? std::to_string(*number) : "";
  };
}

/// A node by its number, else the leaf of a literal by its name.
NodeId find_node(const Circuit& circuit, const std::function<std::string(NodeId)>& name_of, const std::string& text) {
  const bool by_number = detail::is_digits(text);
  const Literal literal = by_number ? Literal() : circuit.variables().parse_literal(text);
  for (NodeId node = 0; node < circuit.node_count(); ++node) {
    if (by_number ? name_of(node) == text
                  : circuit.kind(node) == NodeKind::Literal && circuit.literal(node) == literal) {
      return node;
    }
  }
  throw UsageError(fmt::format("--around: the circuit has no node {}", detail::quote(text)));
}

}  // namespace

DrawOptions draw_options(const Circuit& circuit, const Input& input, const Arguments& arguments, Properties known) {
  DrawOptions options;
  options.max_nodes = arguments.max_nodes.value_or(options.max_nodes);
  options.depth = arguments.depth;
  options.node_name = node_namer(circuit, input.document);
  if (!arguments.around.empty()) {
    options.around = find_node(circuit, options.node_name, arguments.around);
  }
  if (!input.weights.empty() && circuit.node_count() > options.max_nodes &&
      (known.has(Property::Decomposable) || is_decomposable(circuit))) {
    constexpr std::size_t models = 3;
    for (auto& solution : required_objective(input, arguments).top_solutions(circuit).take(models)) {
      options.best_models.push_back(std::move(solution.model));
    }
  }
  return options;
}

}  // namespace podium::cli
