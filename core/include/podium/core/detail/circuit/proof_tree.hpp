#pragma once

#include <podium/core/circuit.hpp>
#include <podium/core/errors.hpp>
#include <podium/core/model.hpp>
#include <podium/core/stop.hpp>
#include <vector>

namespace podium::detail {

[[noreturn]] inline void throw_not_decomposable() {
  throw InputError("the circuit is not decomposable; compile it first");
}

/// Walks the tree that takes every child of an AND and the child `choose(gate)` of an OR, in a fixed order.
///
/// Sets the tree's literals in `model`, and returns a model in which the variables of those are true.
template <class Choose>
Model walk_proof_tree(const Circuit& circuit, Model& model, Choose choose) {
  checkpoint();
  Model mentioned(circuit.variable_count());
  std::vector<NodeId> open;
  const auto reach = [&](NodeId node) {
    if (circuit.kind(node) == NodeKind::Literal) {
      const Literal literal = circuit.literal(node);
      if (mentioned[literal.variable()]) {
        throw_not_decomposable();
      }
      mentioned.set({literal.variable(), true});
      model.set(literal);
    } else if (circuit.mentions_variables(node)) {
      // Parts without variables add nothing, and they alone can unfold into an exponential tree.
      open.push_back(node);
    }
  };
  reach(circuit.root());
  while (!open.empty()) {
    const NodeId gate = open.back();
    open.pop_back();
    if (const auto children = circuit.children(gate); circuit.kind(gate) == NodeKind::Or && children.size() > 1) {
      reach(choose(gate));
    } else {
      for (const NodeId child : children) {
        reach(child);
      }
    }
  }
  return mentioned;
}

}  // namespace podium::detail
