#include <algorithm>
#include <array>

#include "../knowledge.hpp"

namespace podium {
namespace {

std::vector<std::pair<std::string, std::size_t>> measure(const Circuit& circuit) {
  std::array<std::size_t, 5> kinds{};
  std::size_t unreachable = 0;
  std::vector<NodeId> heights(circuit.node_count());
  std::vector<bool> is_free(circuit.variable_count(), true);
  for (NodeId node = 0; node < circuit.node_count(); ++node) {
    ++kinds.at(static_cast<std::size_t>(circuit.kind(node)));
    unreachable += circuit.is_reachable(node) ? 0U : 1U;
    for (const NodeId child : circuit.children(node)) {
      heights[node] = std::max(heights[node], heights[child] + 1);
    }
    if (circuit.kind(node) == NodeKind::Literal && circuit.is_reachable(node)) {
      is_free[circuit.literal(node).variable() - 1] = false;
    }
  }
  const auto of = [&](NodeKind kind) { return kinds.at(static_cast<std::size_t>(kind)); };
  return {{"variables", circuit.variables().visible_count()},
          {"nodes", circuit.node_count()},
          {"edges", circuit.edge_count()},
          {"and_gates", of(NodeKind::And)},
          {"or_gates", of(NodeKind::Or)},
          {"literals", of(NodeKind::Literal)},
          {"constants", of(NodeKind::True) + of(NodeKind::False)},
          {"unreachable_nodes", unreachable},
          {"free_variables", std::count(is_free.begin(), is_free.end(), true)},
          {"depth", heights[circuit.root()]}};
}

}  // namespace

Statistics Reasoner::statistics() const {
  const Circuit& circuit = document().circuit;
  return {document().format, measure(circuit),
          knowledge_->options().check ? std::optional(proved_properties(circuit)) : std::nullopt};
}

}  // namespace podium
