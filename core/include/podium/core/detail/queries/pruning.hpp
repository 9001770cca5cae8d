#pragma once

#include <optional>
#include <podium/core/detail/queries/best_first.hpp>
#include <podium/core/detail/queries/regrets.hpp>
#include <podium/core/detail/queries/solution_lists.hpp>
#include <podium/core/detail/queries/value_table.hpp>
#include <podium/core/stop.hpp>
#include <vector>

/// Bounds that spare top-k values the nodes and list entries which cannot matter.
namespace podium::detail {

/// Marks the nodes that a model with a top-k value can pass through. Empty if no node can be ruled out.
///
/// A backward sweep finds the least regret of a model through each edge. Each of those belongs to a real
/// model, so the k-th best of them bounds the k-th value, and the sweep never enters what lies beyond it.
template <Group S>
[[nodiscard]] std::vector<bool> contenders(const Circuit& circuit, const Regrets<S>& regrets, std::size_t k) {
  const S& semigroup = regrets.semigroup();
  const NodeId root = circuit.root();
  if (!regrets.is_feasible(root)) {
    return {};
  }
  KthBest<S> bound(semigroup, k);
  std::vector<bool> reached(circuit.node_count());
  std::vector<typename S::Value> through(circuit.node_count());
  const auto reach = [&](NodeId node, const typename S::Value& regret) {
    if (!reached[node] || semigroup.better(regret, through[node])) {
      reached[node] = true;
      through[node] = regret;
    }
  };
  bound.offer(regrets.least(root));
  reach(root, regrets.least(root));
  for (NodeId node = root + 1; node-- > 0;) {
    checkpoint(node);
    if (!reached[node] || !bound.admits(through[node])) {
      continue;
    }
    for (const NodeId child : circuit.children(node)) {
      if (circuit.kind(node) == NodeKind::And) {
        reach(child, through[node]);
      } else if (regrets.is_feasible(child)) {
        const typename S::Value regret =
            semigroup.combine(through[node], semigroup.divide(regrets.least(child), regrets.least(node)));
        if (bound.offer(regret)) {
          reach(child, regret);
        }
      }
    }
  }
  if (!bound.is_full()) {
    return {};
  }
  for (NodeId node = 0; node <= root; ++node) {
    reached[node] = reached[node] && bound.admits(through[node]);
  }
  return reached;
}

/// The normal form of as little of `circuit` as the request can do with.
template <AlmostStrictSemigroup S>
[[nodiscard]] NormalForm relevant_part(const Circuit& circuit, const ValueFunction<S>& values,
                                       const ValueRequest& request) {
  values.require_variables(circuit.variable_count());
  if (request.k == 0) {
    throw UsageError("k must be at least 1");
  }
  std::vector<bool> keep;
  if constexpr (Group<S>) {
    const auto divisible = divisible_assumptions(values, request.assumptions);
    if (divisible && !request.every_node) {
      keep = contenders(circuit, Regrets<S>(circuit, values, *divisible), request.k);
    }
  }
  return normalize(circuit, request.assumptions, keep);
}

/// Tells whether a value at a node can still be part of one of the root's k best values.
///
/// It knows the best value of all that a model takes outside each node. With the node's own best value that
/// gives the value of a real model, and the k-th best of those is a floor for the k-th value.
template <Semigroup S>
class ValueFloor {
 public:
  using Value = typename S::Value;

  ValueFloor(const Circuit& form, const ValueFunction<S>& values, std::size_t k)
      : semigroup_(values.semigroup()),
        floor_(semigroup_, k),
        outside_(form.node_count()),
        reached_(form.node_count()),
        form_(form) {
    const SolutionLists<S> best(form, values);
    reached_[form.root()] = true;
    for (NodeId node = form.root() + 1; node-- > 0;) {
      checkpoint(node);
      if (!reached_[node] || form.is_constant(node)) {
        continue;
      }
      floor_.offer(completed(node, best.value(node, 0)));
      const auto children = form.children(node);
      for (std::size_t side = 0; side < 2 && !is_cube(form, node); ++side) {
        const std::optional<Value> rest =
            form.kind(node) == NodeKind::Or ? outside_[node] : completed(node, best.value(children[1 - side], 0));
        std::optional<Value>& known = outside_[children[side]];
        if (!known || (rest && semigroup_.better(*rest, *known))) {
          known = rest;
        }
        reached_[children[side]] = true;
      }
    }
  }

  [[nodiscard]] bool admits(NodeId node, const Value& value) const {
    return reached_[node] ? floor_.admits(completed(node, value)) : form_.kind(node) == NodeKind::Literal;
  }

 private:
  [[nodiscard]] Value completed(NodeId node, const Value& value) const {
    return outside_[node] ? semigroup_.combine(value, *outside_[node]) : value;
  }

  const S& semigroup_;
  KthBest<S> floor_;
  /// Nothing where a node covers every variable.
  std::vector<std::optional<Value>> outside_;
  /// Whether the root reaches a node other than as a part of a cube.
  std::vector<bool> reached_;
  const Circuit& form_;
};

}  // namespace podium::detail
