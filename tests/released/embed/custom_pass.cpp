// Registers a pass and uses it in pipeline text.

#include <iostream>
#include <podium/core/builder.hpp>
#include <podium/core/count.hpp>
#include <podium/transforms/pipeline.hpp>

namespace {

/// Swaps AND with OR, true with false and each literal with its opposite. Node ids stay as they are.
podium::Circuit negate(const podium::Circuit& circuit) {
  using podium::NodeKind;
  podium::CircuitBuilder builder(circuit.variables());
  for (podium::NodeId node = 0; node < circuit.node_count(); ++node) {
    if (const NodeKind kind = circuit.kind(node); kind == NodeKind::Literal) {
      builder.add_literal(~circuit.literal(node));
    } else {
      const bool was_and = kind == NodeKind::And || kind == NodeKind::True;
      builder.add_gate(was_and ? NodeKind::Or : NodeKind::And, circuit.children(node));
    }
  }
  return std::move(builder).build(circuit.root());
}

}  // namespace

int main() try {
  podium::PassRegistry registry = podium::PassRegistry::builtin();
  registry.add({.name = "negate",
                .summary = "Keep exactly the assignments that were not models.",
                .contract = {.keeps = {podium::Property::Binary}, .models = podium::ModelEffect::Any},
                .run = [](const podium::AnnotatedCircuit& input, const podium::PassArguments&,
                          const podium::PassContext&) { return podium::AnnotatedCircuit{negate(input.circuit)}; }});
  const auto pipeline = podium::Pipeline::parse("binarize,negate,compile", registry);

  podium::CircuitBuilder builder(podium::Variables(3));
  const podium::NodeId all =
      builder.add_and({builder.literal({1, true}), builder.literal({2, true}), builder.literal({3, true})});
  const auto result = pipeline.run({std::move(builder).build(all)}, {}, {.verify_each = true});
  std::cout << podium::count_models(result.circuit) << " models\n";
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
