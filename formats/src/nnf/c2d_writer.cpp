#include <podium/core/detail/circuit/nodes.hpp>

#include "../writers.hpp"

namespace podium::detail {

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
    } else if (is_conjunction(kind)) {
      out << "A " << children.size();
    } else {
      out << "O " << decision_variable(circuit, node) << ' ' << children.size();
    }
    for (const NodeId child : children) {
      out << ' ' << numbers[child];
    }
    out << '\n';
  }
}

}  // namespace podium::detail
