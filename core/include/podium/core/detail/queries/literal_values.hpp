#pragma once

#include <optional>
#include <podium/core/detail/queries/solution_lists.hpp>

namespace podium::detail {

/// The best value of a model with each literal of a decomposable circuit, or nothing where there is none.
///
/// On the normal form, one sweep finds the best value inside each node and another the best of all that lies outside.
template <Semigroup S>
[[nodiscard]] std::vector<std::optional<typename S::Value>> best_by_literal(const Circuit& circuit,
                                                                            const ValueFunction<S>& values,
                                                                            const Assumptions& assumptions) {
  using Value = typename S::Value;
  const S& semigroup = values.semigroup();
  const Circuit form = normalize(circuit, assumptions).circuit;
  const SolutionLists<S> inside(form, values);
  std::vector<std::optional<Value>> best(literal_count(circuit.variable_count()));
  // Nothing where a node covers every variable.
  std::vector<std::optional<Value>> outside(form.node_count());
  std::vector<bool> reached(form.node_count());
  const auto completed = [&](NodeId node, const Value& value) -> Value {
    return outside[node] ? semigroup.combine(value, *outside[node]) : value;
  };
  const auto improve = [&](std::optional<Value>& known, const std::optional<Value>& other) {
    known = other && (!known || semigroup.better(*other, *known)) ? other : known;
  };
  reached[form.root()] = form.is_gate(form.root()) || is_cube(form, form.root());
  for (NodeId node = form.root() + 1; node-- > 0;) {
    checkpoint(node);
    if (reached[node] && is_cube(form, node)) {
      const std::optional<Value> value = completed(node, inside.value(node, 0));
      for_each_literal(form, node, [&](Literal literal) { improve(best[literal.index()], value); });
    } else if (const auto children = form.children(node); reached[node]) {
      for (std::size_t side = 0; side < 2; ++side) {
        improve(outside[children[side]],
                form.kind(node) == NodeKind::Or ? outside[node] : completed(node, inside.value(children[1 - side], 0)));
        reached[children[side]] = true;
      }
    }
  }
  return best;
}

}  // namespace podium::detail
