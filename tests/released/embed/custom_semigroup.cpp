// Ranks models in a semigroup of one's own, and uses it in the top-k passes.

#include <iostream>
#include <podium/core/builder.hpp>
#include <podium/core/count.hpp>
#include <podium/core/custom_objective.hpp>
#include <podium/transforms/pipeline.hpp>

namespace {

/// Fewer faults always win, and among equals the lower price.
struct FaultsThenPrice {
  using Value = std::pair<int, int>;
  static constexpr podium::Monotony monotony = podium::Monotony::Strict;

  static Value combine(Value left, Value right) { return {left.first + right.first, left.second + right.second}; }
  static bool better(Value left, Value right) { return left < right; }
};

}  // namespace

int main() try {
  // One of two suppliers at least: x1 or (not x1 and x2).
  const podium::Literal cheap(1, true);
  const podium::Literal sound(2, true);
  podium::CircuitBuilder builder(podium::Variables(2, {"cheap", "sound"}));
  const podium::NodeId only_sound = builder.add_and({builder.literal(~cheap), builder.literal(sound)});
  const podium::NodeId root = builder.add_or({builder.literal(cheap), only_sound});
  const podium::Circuit circuit = std::move(builder).build(root);

  podium::ValueFunction values(FaultsThenPrice(), circuit.variable_count(), {0, 0});
  values.set(cheap, {1, 10});
  values.set(sound, {0, 25});
  const podium::Objective objective = podium::make_objective(values, [](FaultsThenPrice::Value value) {
    return std::to_string(value.first) + " faults for " + std::to_string(value.second);
  });
  const auto pipeline = podium::Pipeline::parse("topk-annotate:k=2,topk-transform,simplify");
  const podium::Circuit best = pipeline.run({circuit}, {.objective = objective}).circuit;

  std::cout << podium::count_models(best) << " models remain\n";
  for (const auto& solution : objective.top_solutions(best)) {
    std::cout << solution.value << '\n';
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
