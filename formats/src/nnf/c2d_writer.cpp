#include <algorithm>

#include "../writers.hpp"

namespace podium::detail {
namespace {

/// The variable on which the two children of an OR plainly disagree, or 0.
Variable decision_variable(const Circuit& circuit, std::span<const NodeId> children) {
  // Compilers put the decision literal first, and `smooth` and `binarize` keep it leftmost.
  const auto leftmost = [&](NodeId node) {
    for (int depth = 0; depth < 16 && circuit.kind(node) == NodeKind::And; ++depth) {
      node = circuit.children(node)[0];
    }
    return node;
  };
  if (children.size() != 2) {
    return 0;
  }
  const NodeId left = leftmost(children[0]);
  const NodeId right = leftmost(children[1]);
  const bool decided = circuit.kind(left) == NodeKind::Literal && circuit.kind(right) == NodeKind::Literal &&
                       circuit.literal(left) == ~circuit.literal(right);
  return decided ? circuit.literal(left).variable() : 0;
}

}  // namespace

void write_c2d(TextWriter& out, const Circuit& circuit) {
  std::vector<NodeId> numbers(circuit.node_count());
  NodeId nodes = 0;
  std::size_t edges = 0;
  for (NodeId node = 0; node < circuit.node_count(); ++node) {
    if (circuit.is_reachable(node)) {
      numbers[node] = nodes++;
      edges += circuit.children(node).size();
    }
  }
  out << "nnf " << nodes << ' ' << edges << ' ' << circuit.variable_count() << '\n';
  for (NodeId node = 0; node < circuit.node_count(); ++node) {
    if (!circuit.is_reachable(node)) {
      continue;
    }
    const auto children = circuit.children(node);
    if (const NodeKind kind = circuit.kind(node); kind == NodeKind::Literal) {
      out << "L " << circuit.literal(node).dimacs();
    } else if (kind == NodeKind::And || kind == NodeKind::True) {
      out << "A " << children.size();
    } else {
      out << "O " << decision_variable(circuit, children) << ' ' << children.size();
    }
    for (const NodeId child : children) {
      out << ' ' << numbers[child];
    }
    out << '\n';
  }
}

}  // namespace podium::detail
