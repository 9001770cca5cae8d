// Circuit and its builder: the only code that knows how the nodes are stored.

#include <fmt/format.h>

#include <algorithm>
#include <podium/core/builder.hpp>
#include <podium/core/errors.hpp>
#include <podium/core/graph.hpp>
#include <podium/core/limits.hpp>
#include <utility>

namespace podium {

struct Circuit::Storage {
  Graph graph;
  std::vector<NodeKind> kinds;
  std::vector<Literal> literals;
  /// 0 marks an unreachable node, since node 0 is nobody's parent.
  std::vector<NodeId> last_parents;
  std::vector<std::uint8_t> mentions;
  Variable largest_variable = 0;
};

Circuit::Circuit(std::shared_ptr<const Storage> storage, Variables variables, NodeId root)
    : storage_(std::move(storage)),
      variables_(std::move(variables)),
      root_(root),
      offsets_(storage_->graph.m_forward.m_rowstart),
      targets_(storage_->graph.m_forward.m_column),
      kinds_(storage_->kinds),
      literals_(storage_->literals),
      last_parents_(storage_->last_parents),
      mentions_(storage_->mentions) {}

const Graph& Circuit::graph() const { return storage_->graph; }

Circuit Circuit::with_variables(Variables variables) const {
  if (variables.count() < storage_->largest_variable) {
    throw UsageError(fmt::format("the circuit mentions variable {}, so it cannot have only {} variables",
                                 storage_->largest_variable, variables.count()));
  }
  return {storage_, std::move(variables), root_};
}

CircuitBuilder::CircuitBuilder(Variables variables) : variables_(std::move(variables)) {}

void CircuitBuilder::reserve(std::size_t nodes, std::size_t edges) {
  offsets_.reserve(nodes + 1);
  kinds_.reserve(nodes);
  literals_.reserve(nodes);
  mentions_.reserve(nodes);
  targets_.reserve(edges);
}

NodeId CircuitBuilder::constant(bool value) {
  NodeId& node = constant_nodes_[value ? 1 : 0];
  if (node == no_node) {
    node = add_gate(value ? NodeKind::And : NodeKind::Or, {});
  }
  return node;
}

NodeId CircuitBuilder::add_literal(Literal literal) {
  if (literal.variable() > variables_.count()) {
    throw UsageError(fmt::format("a literal is outside the variables 1 to {}", variables_.count()));
  }
  const NodeId node = add_node(NodeKind::Literal, literal, true);
  literal_nodes_.resize(std::max(literal_nodes_.size(), literal_count(literal.variable())), no_node);
  NodeId& shared = literal_nodes_[literal.index()];
  shared = std::min(shared, node);
  return node;
}

NodeId CircuitBuilder::add_gate(NodeKind kind, std::span<const NodeId> children) {
  if (kind != NodeKind::And && kind != NodeKind::Or) {
    throw UsageError("a gate is an AND or an OR");
  }
  if (children.empty()) {
    return add_node(kind == NodeKind::And ? NodeKind::True : NodeKind::False, {}, false);
  }
  if (const NodeId last = std::ranges::max(children); last >= node_count()) {
    throw UsageError(fmt::format("a gate's child {} has not been added yet", last));
  }
  if (targets_.size() + children.size() > limits::edges) {
    throw LimitError(fmt::format("the circuit is above the limit of {} edges", limits::edges));
  }
  const bool mentions = std::ranges::any_of(children, [&](NodeId child) { return mentions_[child] != 0; });
  targets_.insert(targets_.end(), children.begin(), children.end());
  return add_node(kind, {}, mentions);
}

NodeId CircuitBuilder::add_node(NodeKind kind, Literal literal, bool mentions_variables) {
  if (kinds_.size() == limits::nodes) {
    throw LimitError(fmt::format("the circuit is above the limit of {} nodes", limits::nodes));
  }
  offsets_.push_back(static_cast<std::uint32_t>(targets_.size()));
  kinds_.push_back(kind);
  literals_.push_back(literal);
  mentions_.push_back(mentions_variables ? 1 : 0);
  return node_count() - 1;
}

Circuit CircuitBuilder::build(NodeId root) && {
  if (root >= node_count()) {
    throw UsageError(fmt::format("the root {} has not been added", root));
  }
  auto storage = std::make_shared<Circuit::Storage>();
  std::vector<NodeId>& last_parents = storage->last_parents;
  last_parents.assign(node_count(), 0);
  last_parents[root] = no_node;
  for (NodeId node = root; node > 0; --node) {
    if (last_parents[node] != 0) {
      for (const NodeId child : children(node)) {
        last_parents[child] = std::max(last_parents[child], node);
      }
    }
  }
  // Boost's constructors copy an edge list, which would double the peak memory of loading. The arrays are
  // already in the graph's own layout, so they move in.
  storage->graph.m_forward.m_rowstart = std::move(offsets_);
  storage->graph.m_forward.m_column = std::move(targets_);
  storage->kinds = std::move(kinds_);
  storage->literals = std::move(literals_);
  storage->mentions = std::move(mentions_);
  storage->largest_variable = static_cast<Variable>(literal_nodes_.size() / 2);
  return {std::move(storage), std::move(variables_), root};
}

}  // namespace podium
